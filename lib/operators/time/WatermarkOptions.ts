import type { SchedulerLike } from 'rxjs';
import { checkFunction, checkOptions, invalidArgument } from '../../engine/arguments';
import { tagIdOf, type OutputTag } from '../../engine/OutputTag';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { nonNegativeMillis, positiveMillis, type Duration } from '../../time/Duration';
import type { WatermarkGenerator } from '../../time/WatermarkGenerator';

export const NAME = 'assignTimestamps';

/** The options of `assignTimestamps`. */
export interface WatermarkOptions<T = unknown> extends SchedulerOption {
  /** How far a record may trail the latest timestamp and still be on time. Defaults to 0. */
  readonly maxOutOfOrderness?: Duration;
  /** Makes each subscription's own rule for watermarks, in place of `maxOutOfOrderness`. */
  readonly generator?: () => WatermarkGenerator<T>;
  /** Emits watermarks this often by the clock, in place of after each record. */
  readonly interval?: Duration;
  /** After this long with no record, the stream stops holding back others' watermarks. */
  readonly idleTimeout?: Duration;
  /** Each time this long passes with no record, the watermark moves on by the time gone by. */
  readonly advanceWhenQuiet?: Duration;
  /**
   * How far a timestamp may be ahead of the scheduler's clock. A record beyond that moves no
   * watermark. It goes to `futureOutput` and `onFuture`, and with neither it is an error.
   */
  readonly maxFutureSkew?: Duration;
  /** The side output for records beyond `maxFutureSkew`. */
  readonly futureOutput?: OutputTag<T>;
  /** Called with each record beyond `maxFutureSkew`. */
  readonly onFuture?: (value: T) => void;
}

/** The options, checked and in milliseconds. */
export interface WatermarkSpec<T> {
  /** How far the watermark trails the latest timestamp. */
  readonly lag: number;
  readonly generator: (() => WatermarkGenerator<T>) | undefined;
  readonly interval: number | undefined;
  readonly idleTimeout: number | undefined;
  readonly advanceWhenQuiet: number | undefined;
  readonly maxFutureSkew: number | undefined;
  readonly futureTagId: string | undefined;
  readonly onFuture: ((value: T) => void) | undefined;
  readonly scheduler: SchedulerLike;
}

export function watermarkSpec<T>(options: WatermarkOptions<T>): WatermarkSpec<T> {
  checkOptions(NAME, options, [
    'maxOutOfOrderness',
    'generator',
    'interval',
    'idleTimeout',
    'advanceWhenQuiet',
    'maxFutureSkew',
    'futureOutput',
    'onFuture',
    'scheduler',
  ]);
  const { maxOutOfOrderness, generator, maxFutureSkew, futureOutput, onFuture } = options;
  if (generator !== undefined) checkFunction(NAME, 'generator', generator);
  if (onFuture !== undefined) checkFunction(NAME, 'onFuture', onFuture);
  if (generator && maxOutOfOrderness !== undefined) {
    throw invalidArgument(NAME, 'maxOutOfOrderness', 'left to the generator', maxOutOfOrderness);
  }
  if ((futureOutput || onFuture) && maxFutureSkew === undefined) {
    throw invalidArgument(NAME, 'maxFutureSkew', 'set for futureOutput or onFuture', undefined);
  }
  const millis = (name: DurationName, check = positiveMillis): number | undefined =>
    options[name] === undefined ? undefined : check(NAME, name, options[name]);
  return {
    lag: nonNegativeMillis(NAME, 'maxOutOfOrderness', maxOutOfOrderness ?? 0) + 1,
    generator,
    interval: millis('interval'),
    idleTimeout: millis('idleTimeout'),
    advanceWhenQuiet: millis('advanceWhenQuiet'),
    maxFutureSkew: millis('maxFutureSkew', nonNegativeMillis),
    futureTagId: futureOutput === undefined ? undefined : tagIdOf(NAME, futureOutput),
    onFuture,
    scheduler: schedulerOf(NAME, options),
  };
}

type DurationName = 'interval' | 'idleTimeout' | 'advanceWhenQuiet' | 'maxFutureSkew';
