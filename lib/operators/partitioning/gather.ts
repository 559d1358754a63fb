import type { OperatorFunction } from 'rxjs';
import { Relay, type Signals, type Sink, type Timestamp } from '../../engine/Sink';
import { Stream } from '../../engine/Stream';
import { mergeSubtasks } from './mergeSubtasks';
import type { Subtask } from './Subtask';

/**
 * Merges subtasks into one stream of records, which keep their timestamps. Its watermark is the
 * least of those of the subtasks that are not idle, and it completes when they all have.
 *
 * @example
 * of(1, 2, 3).pipe(rebalance(2), perSubtask(toArray()), gather()); // [1, 3], [2]
 */
export function gather<T>(): OperatorFunction<Subtask<T>, T> {
  return (source) =>
    new Stream<T>({ name: 'gather', inputs: [source] }, (out, task) => {
      const start = mergeSubtasks('gather', source, out, task, {
        open: (_subtask, merged) => new GatheredSubtask(merged, out),
      });
      start();
    });
}

class GatheredSubtask<T> extends Relay<Signals> implements Sink<T> {
  constructor(
    merged: Signals,
    private readonly records: Sink<T>,
  ) {
    super(merged);
  }

  record(value: T, timestamp: Timestamp): void {
    this.records.record(value, timestamp);
  }
}
