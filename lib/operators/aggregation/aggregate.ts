import type { OperatorFunction } from 'rxjs';
import { checkAggregator, type Aggregator } from '../../aggregators/Aggregator';
import { combine } from '../../aggregators/combine';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

type AnyAggregator<T> = Aggregator<T, unknown, unknown>;
type Parts<T> = Readonly<Record<string, AnyAggregator<T>>>;

/**
 * Matches nothing. TypeScript types a nested call such as `agg.sum('n')` once, under the first
 * overload that it tries, so that overload must already tell named parts what the record is.
 */
type PartsHint<T> = Parts<T> & { readonly createAccumulator: never };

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
    { name: 'aggregate', aggregator: toAggregator(given), isLabelled: true },
    options,
  );
}

function toAggregator(given: object): AnyAggregator<unknown> {
  const parts = Object.entries(given ?? {});
  const { createAccumulator, add } = (given ?? {}) as Partial<AnyAggregator<unknown>>;
  const hasMethods = typeof createAccumulator === 'function' || typeof add === 'function';
  const isNamed = typeof given === 'object' && parts.length > 0 && !hasMethods;
  if (!isNamed) {
    checkAggregator('aggregate', 'the aggregator', given);
    return given as AnyAggregator<unknown>;
  }
  for (const [name, part] of parts) checkAggregator('aggregate', name, part);
  return combine(Object.fromEntries(parts));
}
