import type { SchedulerLike } from 'rxjs';
import { listing, type Listed } from '../../aggregators/listing';
import { DataStreamError } from '../../engine/DataStreamError';
import { forwardTo, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { TimestampedCollector } from '../../engine/TimestampedCollector';
import { keyedState } from '../../state/keyedState';
import { KeyedStore } from '../../state/KeyedStore';
import type { StateRegistry } from '../../state/StateRegistry';
import type { PaneLabel } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowFunction } from '../../windowing/WindowFunction';
import { perWindowState, type WindowKey } from './perWindowState';
import type { ProcessPane, ProcessWindowContext, WindowStateContext } from './ProcessWindowContext';

/** What all subscriptions to a `processWindow` share. */
export interface ProcessWindowSpec<K, T, W, R> {
  readonly process: ProcessPane<K, T, W, R>;
  readonly clear: ((context: WindowStateContext<K, W>) => void) | undefined;
  readonly windowStates: StateRegistry;
  readonly globalStates: StateRegistry;
  readonly scheduler: SchedulerLike;
}

/** Calls a process window function, with one store for windows and one for keys. */
export class ProcessWindowRunner<K, T, W extends TimeWindow, R> implements WindowFunction<
  K,
  T,
  W,
  Listed<T>
> {
  readonly aggregator = listing<T>();
  readonly out: Sink<R>;
  private readonly byWindow: KeyedStore<WindowKey<K>>;
  private readonly byKey: KeyedStore<K>;
  private readonly collector: TimestampedCollector<R>;
  private readonly windowState: StateRegistry['getState'];
  private currentWatermark: () => number = refuseUnfused;
  private readonly currentProcessingTime = (): number => this.spec.scheduler.now();

  constructor(
    private readonly spec: ProcessWindowSpec<K, T, W, R>,
    isFused: boolean,
    out: Sink<R>,
    task: Task,
  ) {
    if (!isFused && spec.clear) refuseUnfused();
    this.windowState = isFused ? spec.windowStates.getState : refuseUnfused;
    this.byWindow = new KeyedStore(spec.windowStates, spec.scheduler, task);
    this.byKey = new KeyedStore(spec.globalStates, spec.scheduler, task);
    task.keep(perWindowState(this.byWindow));
    task.keep(keyedState(this.byKey));
    this.collector = new TimestampedCollector('processWindow', out, task);
    this.out = {
      ...forwardTo(out),
      record: (value, timestamp) => out.record(value, timestamp),
      sideOutput: (tagId, value, timestamp) => out.sideOutput?.(tagId, value, timestamp),
      end: () => {
        this.byWindow.expiry.stop();
        this.byKey.expiry.stop();
        out.end();
      },
    };
  }

  followWatermark(read: () => number): void {
    this.currentWatermark = read;
  }

  emit(
    { values }: Listed<T>,
    { key, window, firing }: PaneLabel<K, W>,
    timestamp: Timestamp,
  ): void {
    const { collector, windowState, currentWatermark, currentProcessingTime, spec } = this;
    const context: ProcessWindowContext<K, W> = {
      key,
      window,
      firing,
      windowState,
      globalState: spec.globalStates.getState,
      currentWatermark,
      currentProcessingTime,
      output: (tag, value) => collector.sideOutput(tag, value, timestamp),
    };
    this.within(key, window, timestamp, () => {
      collector.begin(timestamp);
      collector.finish(spec.process(key, context, values, collector));
    });
  }

  release(key: K, window: W, reason: 'expired' | 'merged'): void {
    const { windowState, currentWatermark, currentProcessingTime, spec } = this;
    const clear = reason === 'expired' ? spec.clear : undefined;
    if (!clear && this.byWindow.entries.size === 0) return;
    this.within(key, window, undefined, () => {
      const globalState = spec.globalStates.getState;
      clear?.({ key, window, windowState, globalState, currentWatermark, currentProcessingTime });
      this.byWindow.clearAll();
    });
  }

  private within(key: K, window: W, timestamp: Timestamp, action: () => void): void {
    this.byKey.enter(key, timestamp);
    this.byWindow.enter([key, window.start, window.end], timestamp);
    try {
      action();
    } finally {
      this.byWindow.leave();
      this.byKey.leave();
    }
  }
}

function refuseUnfused(): never {
  const message =
    'windowState, clear and currentWatermark need more of a window than its panes say. Put ' +
    'processWindow directly after the window, and take side outputs from processWindow.';
  throw new DataStreamError('INVALID_STATE', 'processWindow', message);
}
