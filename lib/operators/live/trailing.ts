import type { OperatorFunction } from 'rxjs';
import type { Aggregator } from '../../aggregators/Aggregator';
import { toAggregator, type Parts, type PartsHint } from '../../aggregators/toAggregator';
import { checkFunction, checkOptions } from '../../engine/arguments';
import { tagIdOf, type OutputTag } from '../../engine/OutputTag';
import { Stream } from '../../engine/Stream';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { positiveMillis, type Duration } from '../../time/Duration';
import { timeDomainOf, type TimeOption } from '../../windowing/WindowAssigner';
import { chainKeyed } from '../keyed/KeyedStream';
import type { KeyGroup } from '../keyed/KeyGroups';
import { TrailingOperator } from './TrailingOperator';

const NAME = 'trailing';

/** The options of `trailing`. */
export interface TrailingOptions<T = unknown> extends TimeOption, SchedulerOption {
  /** The side output for records that have expired by the time they arrive. */
  readonly lateOutput?: OutputTag<T>;
  /** Called with each record that has expired by the time it arrives. */
  readonly onLate?: (value: T) => void;
}

/**
 * After `keyBy`, aggregates each key's last `duration`, and emits `{ key, value }` for every record
 * and every expiry. A record at `t` counts until just before `t + duration`. A key's last value is
 * the aggregate of nothing (0 for a count, NaN for a mean, `undefined` for a maximum), and the key
 * is then freed. The end of input expires everything in event time, and nothing in processing time.
 *
 * @example
 * clicks$.pipe(keyBy('page'), trailing('10s', agg.count(), { time: 'processing' }));
 */
export function trailing<K, T, A, R, Empty>(
  duration: Duration,
  aggregator: Aggregator<T, A, R, Empty> | PartsHint<T>,
  options?: NoInfer<TrailingOptions<T>>,
): OperatorFunction<
  KeyGroup<K, T>,
  { readonly key: K; readonly value: R | (unknown extends Empty ? never : Empty) }
>;
export function trailing<K, T, Named extends Parts<T>>(
  duration: Duration,
  aggregators: Named,
  options?: NoInfer<TrailingOptions<T>>,
): OperatorFunction<
  KeyGroup<K, T>,
  {
    readonly key: K;
    readonly value: {
      [Name in keyof Named]: Named[Name] extends Aggregator<never, unknown, infer R, infer Empty>
        ? R | (unknown extends Empty ? never : Empty)
        : never;
    };
  }
>;
export function trailing(
  duration: Duration,
  given: object,
  options: TrailingOptions = {},
): OperatorFunction<never, unknown> {
  checkOptions(NAME, options, ['time', 'scheduler', 'lateOutput', 'onLate']);
  const { lateOutput, onLate } = options;
  if (onLate !== undefined) checkFunction(NAME, 'onLate', onLate);
  const spec = {
    duration: positiveMillis(NAME, 'duration', duration),
    aggregator: toAggregator(NAME, given),
    domain: timeDomainOf(NAME, options),
    scheduler: schedulerOf(NAME, options),
    lateTagId: lateOutput === undefined ? undefined : tagIdOf(NAME, lateOutput),
    onLate,
  };
  const sideOutputs = [spec.lateTagId];
  return (source) =>
    new Stream<unknown>({ name: NAME, inputs: [source], sideOutputs }, (out, task) =>
      chainKeyed(NAME, source, new TrailingOperator(spec, out, task), task),
    );
}
