import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkCount, checkFunction, checkOptions } from '../../engine/arguments';
import { DataStreamError } from '../../engine/DataStreamError';
import { MAX_BUFFERED } from '../../engine/limits';
import { oneInput } from '../../engine/operator';
import type { OperatorState } from '../../engine/OperatorState';
import { tagIdOf, type OutputTag } from '../../engine/OutputTag';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { checkNoneWaiting } from '../../state/checkNoneWaiting';
import { inFiringOrder, TimerHeap } from '../../time/TimerHeap';
import { missingTimestamp } from '../../time/timestamps';
import { watermarkState } from '../../time/watermarkState';

const NAME = 'sortByEventTime';

/** The options of `sortByEventTime`. */
export interface SortOptions<T> {
  /** The side output for records at or before the watermark. */
  readonly lateOutput?: OutputTag<T>;
  /** Called with each record at or before the watermark. */
  readonly onLate?: (value: T) => void;
  /** The most records that may wait. One more is an error. Defaults to 1,000,000. */
  readonly maxBuffered?: number;
}

/**
 * Holds each record until the watermark reaches it, and so emits them in order of timestamp, equals
 * in order of arrival. A record that the watermark has already reached is late, and is left out.
 *
 * @example
 * of(3, 1, 2).pipe(assignTimestamps(0, { maxOutOfOrderness: 2 }), sortByEventTime()); // 1, 2, 3
 */
export function sortByEventTime<T>(
  options: SortOptions<NoInfer<T>> = {},
): MonoTypeOperatorFunction<T> {
  checkOptions(NAME, options, ['lateOutput', 'onLate', 'maxBuffered']);
  const { lateOutput, onLate, maxBuffered = MAX_BUFFERED } = options;
  if (onLate !== undefined) checkFunction(NAME, 'onLate', onLate);
  checkCount(NAME, 'maxBuffered', maxBuffered);
  const lateTagId = lateOutput === undefined ? undefined : tagIdOf(NAME, lateOutput);
  const spec = { lateTagId, onLate, maxBuffered };
  return oneInput(NAME, (out: Sink<T>, task) => new Sorter(out, spec, task), {
    sideOutputs: [lateTagId],
  });
}

interface SortSpec<T> {
  readonly lateTagId: string | undefined;
  readonly onLate: ((value: T) => void) | undefined;
  readonly maxBuffered: number;
}

class Sorter<T> extends Relay<Sink<T>> implements Sink<T> {
  private readonly waiting = new TimerHeap<T>();
  private currentWatermark = -Infinity;
  private lateRecords = 0;

  constructor(
    out: Sink<T>,
    private readonly spec: SortSpec<T>,
    private readonly task: Task,
  ) {
    super(out);
    task.gauge('lateRecords', () => this.lateRecords);
    task.keep(
      watermarkState(
        () => this.currentWatermark,
        (time) => (this.currentWatermark = time),
      ),
    );
    task.keep(waitingState(this.waiting));
  }

  record(value: T, timestamp: Timestamp): void {
    if (timestamp === undefined) throw missingTimestamp(NAME, value);
    if (timestamp <= this.currentWatermark) return this.divert(value, timestamp);
    // Pausing the source would not help: only more input can move the watermark.
    if (this.waiting.timers.length >= this.spec.maxBuffered) throw this.overflow();
    this.waiting.add(value, timestamp);
  }

  override watermark(time: number): void {
    this.releaseThrough(time);
    this.out.watermark(time);
  }

  override end(): void {
    this.releaseThrough(Infinity);
    this.out.end();
  }

  private releaseThrough(time: number): void {
    const { waiting } = this;
    this.currentWatermark = Math.max(this.currentWatermark, time);
    while (waiting.firstTime <= time && !this.task.isClosed) {
      const { first } = waiting;
      waiting.delete(first);
      this.out.record(first.owner, first.time);
    }
  }

  private divert(value: T, timestamp: number): void {
    const { onLate, lateTagId } = this.spec;
    this.lateRecords++;
    onLate?.(value);
    if (lateTagId !== undefined) this.out.sideOutput?.(lateTagId, value, timestamp);
  }

  private overflow(): DataStreamError {
    const message =
      `more than ${this.spec.maxBuffered} records wait for the watermark, which is at ` +
      `${this.currentWatermark}. Lower maxOutOfOrderness, give a silent input an idleTimeout, ` +
      'or raise maxBuffered.';
    return new DataStreamError('LIMIT_EXCEEDED', NAME, message);
  }
}

function waitingState<T>(waiting: TimerHeap<T>): OperatorState<[value: T, timestamp: number][]> {
  return {
    kind: 'sorted records',
    save: () => [...waiting.timers].sort(inFiringOrder).map(({ owner, time }) => [owner, time]),
    restore: (saved) => saved.forEach(([value, timestamp]) => waiting.add(value, timestamp)),
    redistribute: (saved) => (checkNoneWaiting(NAME, saved.flat().length), []),
  };
}
