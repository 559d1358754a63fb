import type { Sink, Timestamp } from '../engine/Sink';
import type { Task } from '../engine/Task';
import type { TimeWindow } from './TimeWindow';
import type { WindowSpec } from './WindowSpec';

/** Counts the records that are too late for all their windows, and hands them to whoever asked. */
export class LateRecords<T> {
  private count = 0;

  constructor(
    private readonly spec: Pick<WindowSpec<T, TimeWindow>, 'onLate' | 'lateTagId'>,
    private readonly out: Sink<never>,
    task: Task,
  ) {
    task.gauge('lateRecords', () => this.count);
  }

  divert(value: T, timestamp: Timestamp): void {
    const { onLate, lateTagId } = this.spec;
    this.count++;
    onLate?.(value);
    if (lateTagId !== undefined) this.out.sideOutput?.(lateTagId, value, timestamp);
  }
}
