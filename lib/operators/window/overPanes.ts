import type { Observable } from 'rxjs';
import { aggregateAll } from '../../aggregators/Aggregator';
import { unexpectedElement } from '../../engine/DataStreamError';
import type { NodeTraits, OperatorFactory } from '../../engine/operator';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import { NODE, nodeOf } from '../../engine/StreamNode';
import { isPane, timestampsOf, type Pane } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowFunction } from '../../windowing/WindowFunction';
import { fusesWith, isWindowedStream } from './WindowedStream';

/** Runs a window function on a stream of panes: inside the window operator, if that is possible. */
export function overPanes<K, T, W extends TimeWindow, V, R>(
  name: string,
  source: Observable<unknown>,
  create: OperatorFactory<WindowFunction<K, T, W, V>, R>,
  traits?: NodeTraits,
): Stream<R> {
  // The two will run as one operator, which has the window's name and late output.
  const { sideOutputs, uid } = (isWindowedStream(source) ? nodeOf(source) : undefined) ?? {};
  const description = { name, inputs: [source], sideOutputs, uid, ...traits };
  const stream: Stream<R> = new Stream(description, (out, task) => {
    const fn = create(out, task, stream[NODE]);
    if (fusesWith<K, T, W>(source, stream as Stream<unknown>)) source.openWindows(fn, task);
    else chain(source, new PaneFolding(name, fn), task);
  });
  return stream;
}

/** The definition of a window function: it folds each pane as it comes. */
class PaneFolding<K, T, W> extends Relay<Sink<never>> implements Sink<unknown> {
  constructor(
    private readonly name: string,
    private readonly fn: WindowFunction<K, T, W>,
  ) {
    super(fn.out);
  }

  record(element: unknown, timestamp: Timestamp): void {
    if (!isPane(element)) {
      throw unexpectedElement(this.name, element, `Put window or windowAll before ${this.name}.`);
    }
    foldPane(this.fn, element as Pane<K, T, W>, timestamp);
  }
}

export function foldPane<K, T, W>(
  fn: WindowFunction<K, T, W>,
  pane: Pane<K, T, W>,
  timestamp: Timestamp,
): void {
  fn.emit(aggregateAll(fn.aggregator, pane.elements, timestampsOf(pane)), pane, timestamp);
}
