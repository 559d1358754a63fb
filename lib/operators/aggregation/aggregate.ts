import type { OperatorFunction } from 'rxjs';
import type { Aggregator } from '../../aggregators/Aggregator';
import { toAggregator, type Parts, type PartsHint } from '../../aggregators/toAggregator';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

/** The key, and after a window also `window` and `firing`, beside the aggregate's `value`. */
export type Aggregated<Label, V> = {
  readonly [Name in keyof (Label & { value: V })]: (Label & { value: V })[Name];
};

/**
 * Runs an aggregator, or several by name. After `window` it emits `{ key, window, value, firing }`
 * for each firing; after `keyBy`, `{ key, value }` for every record. Only accumulators are held.
 *
 * @example
 * aggregate({ n: agg.count(), mean: agg.mean('temperature') }); // value: { n: 3, mean: 21.5 }
 */
export function aggregate<T, Label, A, R>(
  aggregator: Aggregator<T, A, R> | PartsHint<T>,
  options?: RollingOptions,
): OperatorFunction<Scope<T, Label>, Aggregated<Label, R>>;
export function aggregate<T, Label, Named extends Parts<T>>(
  aggregators: Named,
  options?: RollingOptions,
): OperatorFunction<
  Scope<T, Label>,
  Aggregated<Label, { [Name in keyof Named]: ReturnType<Named[Name]['getResult']> }>
>;
export function aggregate(
  given: object,
  options?: RollingOptions,
): OperatorFunction<never, unknown> {
  return aggregation(
    { name: 'aggregate', aggregator: toAggregator('aggregate', given), isLabelled: true },
    options,
  );
}
