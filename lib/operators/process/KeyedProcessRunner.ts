import type { SchedulerLike } from 'rxjs';
import { checkFunction } from '../../engine/arguments';
import type { OutputTag } from '../../engine/OutputTag';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import type { StreamNode } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { TimestampedCollector } from '../../engine/TimestampedCollector';
import { openFunction, runtimeContext } from '../../engine/userFunction';
import { keyedState } from '../../state/keyedState';
import { KeyedStore } from '../../state/KeyedStore';
import type { KeyEntry } from '../../state/KeyEntry';
import { StateRegistry } from '../../state/StateRegistry';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import type { TimeDomain } from '../../time/TimerQueue';
import { Timers, type TimerTarget } from '../../time/Timers';
import { ScopedTimerService, type TimerService } from '../../time/TimerService';
import type { TimerFunction } from './KeyedProcessContext';
import type { ProcessFunction } from './ProcessContext';

/** What all subscriptions to a keyed process operator share. */
export interface KeyedProcessSpec<R> {
  readonly fn: object;
  readonly onTimer: TimerFunction<R, never> | undefined;
  readonly states: StateRegistry;
  readonly scheduler: SchedulerLike;
}

export function keyedProcessSpec<R>(
  name: string,
  fn: object,
  options: SchedulerOption,
): KeyedProcessSpec<R> {
  const { onTimer } = fn as { onTimer?: TimerFunction<R, never> };
  if (onTimer !== undefined) checkFunction(name, 'onTimer', onTimer);
  const scheduler = schedulerOf(name, options);
  return { fn, onTimer: onTimer?.bind(fn), states: new StateRegistry(name), scheduler };
}

/** Opens and calls a process function that has keyed state and timers, and is its context. */
export class KeyedProcessRunner<K, R> extends Relay<Sink<R>> implements TimerTarget<KeyEntry<K>> {
  readonly timerService: TimerService;
  readonly getState: StateRegistry['getState'];
  readonly output: <S>(tag: OutputTag<S>, value: S) => void;
  timestamp: Timestamp = undefined;
  timeDomain: TimeDomain | undefined = undefined;
  protected readonly store: KeyedStore<K>;
  private readonly timers: Timers<KeyEntry<K>>;
  private readonly collector: TimestampedCollector<R>;

  constructor(
    protected readonly spec: KeyedProcessSpec<R>,
    sink: Sink<R>,
    task: Task,
    node: StreamNode,
  ) {
    const { fn, states, scheduler } = spec;
    super(openFunction(fn, { ...runtimeContext(node), getState: states.getState }, sink, task));
    this.getState = states.getState;
    this.store = new KeyedStore(states, scheduler, task);
    this.timers = new Timers(this, scheduler, task);
    this.timerService = new KeyTimerService(states, this.timers);
    this.collector = new TimestampedCollector(states.operator, this.out, task);
    this.output = (tag, value) => this.collector.sideOutput(tag, value, this.timestamp);
    task.gauge('keys', () => this.store.entries.size);
    task.keep(this.timers);
    task.keep(keyedState(this.store, this.timers));
  }

  get key(): K | undefined {
    return this.store.key;
  }

  /** Handles a record. One from an input that is not keyed has the key `undefined`. */
  call<T>(fn: ProcessFunction<T, R, never>, value: T, timestamp: Timestamp, key?: K): void {
    this.begin(timestamp);
    if (key === undefined) return this.invoke(fn, value, timestamp);
    this.store.enter(key, timestamp);
    try {
      this.invoke(fn, value, timestamp);
    } finally {
      this.store.leave();
    }
  }

  onTimer(entry: KeyEntry<K>, time: number, domain: TimeDomain): void {
    const { onTimer } = this.spec;
    const eventTime = domain === 'event' ? time : undefined;
    this.timestamp = time;
    this.timeDomain = domain;
    this.store.enter(entry.key, eventTime, entry);
    try {
      if (onTimer) this.invoke(onTimer, time, eventTime);
    } finally {
      this.store.leave();
    }
  }

  override watermark(time: number): void {
    this.timers.advanceWatermark(time);
    this.out.watermark(time);
  }

  override end(): void {
    this.timers.catchUp();
    this.timers.finish();
    this.store.expiry.stop();
    this.out.end();
  }

  /** Fires the processing-time timers that are overdue, and turns to a record. */
  protected begin(timestamp: Timestamp): void {
    this.timers.catchUp();
    this.timestamp = timestamp;
    this.timeDomain = undefined;
  }

  protected invoke<T>(fn: ProcessFunction<T, R, never>, value: T, timestamp: Timestamp): void {
    this.collector.begin(timestamp);
    // Each operator's types say which part of this context its functions may use.
    this.collector.finish(fn(value, this as never, this.collector));
  }
}

class KeyTimerService<K> extends ScopedTimerService<KeyEntry<K>> {
  constructor(
    private readonly states: StateRegistry,
    timers: Timers<KeyEntry<K>>,
  ) {
    super(states.operator, timers);
  }

  protected currentOwner(): KeyEntry<K> {
    return this.states.store().ownEntry() as KeyEntry<K>;
  }
}
