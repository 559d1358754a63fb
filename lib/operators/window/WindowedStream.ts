import type { Observable } from 'rxjs';
import { listing, type Listed } from '../../aggregators/listing';
import type { KeyedSink, Sink } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import type { Task } from '../../engine/Task';
import { createWindowOperator } from '../../windowing/createWindowOperator';
import { createPane, type Pane } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowFunction } from '../../windowing/WindowFunction';
import type { WindowSpec } from '../../windowing/WindowSpec';
import { chainKeyed } from '../keyed/KeyedStream';

/**
 * What `window` returns. Subscribed to, it buffers records and emits panes. A window function that
 * follows directly runs inside the window operator instead, where it can aggregate as it goes.
 */
export class WindowedStream<K, T, W extends TimeWindow> extends Stream<Pane<K, T, W>> {
  constructor(
    private readonly records: Observable<unknown>,
    private readonly spec: WindowSpec<T, W>,
    private readonly scope: 'perKey' | 'all',
  ) {
    const sideOutputs = [spec.lateTagId];
    super({ name: spec.name, inputs: [records], sideOutputs, isFusable: true }, (out, task) =>
      this.openWindows(emittingPanes(out), task),
    );
  }

  openWindows(fn: WindowFunction<K, T, W>, task: Task): void {
    // With no key to go by, a subtask's windows cannot move to another parallelism.
    if (this.scope === 'all') task.keep({ kind: 'unkeyed', save: () => null, restore() {} });
    const operator: KeyedSink<K, T> = createWindowOperator(this.spec, fn, task);
    if (this.scope === 'perKey') chainKeyed(this.spec.name, this.records, operator, task);
    // Chained as a plain sink, it is given no key, so all records share the key `undefined`.
    else chain(this.records, operator as Sink<unknown>, task);
  }
}

export function isWindowedStream<K, T, W extends TimeWindow>(
  source: Observable<unknown>,
): source is WindowedStream<K, T, W> {
  return 'openWindows' in source;
}

/**
 * Whether `next` can run inside the window operator of `source`. A fork taken from the panes needs
 * real panes; but a fork taken from `next` needs the late records, which only fusion brings there.
 */
export function fusesWith<K, T, W extends TimeWindow>(
  source: Observable<unknown>,
  next: Stream<unknown>,
): source is WindowedStream<K, T, W> {
  return isWindowedStream(source) && (!source.fork || next.fork !== undefined);
}

function emittingPanes<K, T, W>(out: Sink<Pane<K, T, W>>): WindowFunction<K, T, W, Listed<T>> {
  return {
    aggregator: listing<T>(),
    out,
    emit: (records, label, timestamp) => out.record(createPane(label, records), timestamp),
  };
}
