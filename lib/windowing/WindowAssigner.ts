import { checkOptions, invalidArgument } from '../engine/arguments';
import { signedMillis, type Duration } from '../time/Duration';
import type { TimeDomain } from '../time/TimerQueue';
import type { TimeWindow } from './TimeWindow';

/**
 * Says which windows a record belongs to. By default, a window fires when its time has passed.
 *
 * @example
 * const perSecond: WindowAssigner = {
 *   time: 'event',
 *   assignWindows(_value, time) {
 *     const start = Math.floor(time / 1000) * 1000;
 *     return [{ start, end: start + 1000 }];
 *   },
 * };
 */
export interface WindowAssigner<T = unknown, W extends TimeWindow = TimeWindow> {
  /** The clock that ends the windows. With `'none'` they never end, and only a trigger fires them. */
  readonly time: TimeDomain | 'none';
  /** `time` is the record's timestamp, or in processing time the scheduler's. */
  assignWindows(value: T, time: number): readonly W[];
  /**
   * Makes the assigner a merging one. Gets two neighbouring windows of a key, in order of start,
   * and returns the window that replaces both, or `undefined` to keep them apart.
   */
  mergeWindows?(earlier: W, later: W): W | undefined;
}

/** The option of every time window. */
export interface TimeOption {
  /** Whether windows follow the records' timestamps, which is the default, or the clock. */
  readonly time?: TimeDomain;
}

/** The options of windows that repeat at a fixed period. */
export interface PeriodicOptions extends TimeOption {
  /** Shifts the windows from the epoch, by less than one period in either direction. */
  readonly offset?: Duration;
}

export function timeDomainOf(operator: string, { time = 'event' }: TimeOption): TimeDomain {
  if (time === 'event' || time === 'processing') return time;
  throw invalidArgument(operator, 'time', "'event' or 'processing'", time);
}

export function offsetOf(operator: string, options: PeriodicOptions, period: number): number {
  checkOptions(operator, options, ['offset', 'time']);
  const offset = signedMillis(operator, 'offset', options.offset ?? 0);
  if (Math.abs(offset) < period && Number.isInteger(offset)) return offset;
  throw invalidArgument(
    operator,
    'offset',
    `whole, and less than ${period} ms from 0`,
    options.offset,
  );
}
