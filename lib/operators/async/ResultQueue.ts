import { Queue } from '../../engine/Queue';
import type { Sink, Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';

/** A record whose results have not left. */
export interface Pending {
  readonly value: unknown;
  readonly timestamp: Timestamp;
  readonly segment: Segment;
}

/** A record, a watermark or a change of idleness, in a checkpoint. */
export type SavedInput = readonly [value: unknown, timestamp: Timestamp] | number | boolean;

/** Records whose results may leave in any order, and the signals that came after them. */
export interface Segment {
  unfinished: number;
  finished: { readonly results: readonly unknown[]; readonly record: Pending }[];
  /** Watermarks, and changes of idleness. */
  readonly signals: (number | boolean)[];
}

/**
 * Lets results and signals out in their turn. Each signal ends a segment, and segments leave in
 * order. In an ordered queue, every record has a segment to itself.
 */
export class ResultQueue {
  /** The number of records whose results have not left. */
  size = 0;
  private readonly segments = new Queue<Segment>();
  private last: Segment | undefined;

  constructor(
    private readonly isOrdered: boolean,
    private readonly out: Sink<unknown>,
    private readonly task: Task,
  ) {}

  /** Keeps a place for the results of the next record. */
  reserve(): Segment {
    if (!this.last || this.isOrdered || this.last.signals.length > 0) {
      this.segments.push((this.last = { unfinished: 0, finished: [], signals: [] }));
    }
    this.size++;
    this.last.unfinished++;
    return this.last;
  }

  /** Takes a record's results, and emits all whose turn has come. */
  finish(record: Pending, results: readonly unknown[]): void {
    record.segment.unfinished--;
    record.segment.finished.push({ results, record });
    for (let head = this.segments.peek(); head; head = this.segments.peek()) {
      this.emitFinished(head);
      if (head.unfinished > 0) return;
      this.segments.shift();
      for (const signal of head.signals) this.send(signal);
    }
    this.last = undefined;
  }

  /** Takes a watermark or a change of idleness. Of watermarks in a row, only the last is kept. */
  signal(signal: number | boolean): void {
    if (!this.last) return this.send(signal);
    const { signals } = this.last;
    if (typeof signal === 'number' && typeof signals.at(-1) === 'number') signals.pop();
    signals.push(signal);
  }

  /** The input that would fill the queue again, given the records that have no results yet. */
  save(unfinished: readonly Pending[]): SavedInput[] {
    const bySegment = new Map<Segment, Pending[]>();
    for (const segment of this.segments.toArray()) {
      bySegment.set(
        segment,
        segment.finished.map(({ record }) => record),
      );
    }
    for (const record of unfinished) bySegment.get(record.segment)!.push(record);
    return [...bySegment].flatMap(([{ signals }, records]) => [
      ...records.map(({ value, timestamp }): SavedInput => [value, timestamp]),
      ...signals,
    ]);
  }

  private emitFinished({ finished }: Segment): void {
    for (const { results, record } of finished) {
      for (const result of results)
        if (!this.task.isClosed) this.out.record(result, record.timestamp);
    }
    this.size -= finished.length;
    finished.length = 0;
  }

  private send(signal: number | boolean): void {
    if (this.task.isClosed) return;
    if (typeof signal === 'number') this.out.watermark(signal);
    else this.out.idle(signal);
  }
}
