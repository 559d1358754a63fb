import { checkFlag, checkOptions } from '../engine/arguments';
import type { TimeWindow } from './TimeWindow';

/** A record in a window, as an evictor sees it. */
export interface TimestampedValue<T> {
  readonly value: T;
  readonly timestamp: number | undefined;
}

/**
 * Removes records from a window, for good, each time it fires. Each method gets the records in
 * stored order and returns those to keep. A window with an evictor stores all its records.
 *
 * @example
 * const positiveOnly: Evictor<number> = {
 *   evictBefore: (records) => records.filter(({ value }) => value > 0),
 * };
 */
export interface Evictor<T = unknown, W extends TimeWindow = TimeWindow> {
  /** Runs before the window function. */
  evictBefore?<E extends TimestampedValue<T>>(records: readonly E[], window: W): readonly E[];
  /** Runs after the window function, so it affects only later firings. */
  evictAfter?<E extends TimestampedValue<T>>(records: readonly E[], window: W): readonly E[];
}

/** The option of the built-in evictors. */
export interface EvictorOptions {
  /** Whether to evict after the window function, in place of before it. Defaults to `false`. */
  readonly after?: boolean;
}

/** The evictor that runs `keep` at the moment that `options` ask for. */
export function evictorOf<T>(
  operator: string,
  options: EvictorOptions,
  keep: NonNullable<Evictor<T>['evictBefore']>,
): Evictor<T> {
  checkOptions(operator, options, ['after']);
  checkFlag(operator, 'after', options.after);
  return options.after ? { evictAfter: keep } : { evictBefore: keep };
}
