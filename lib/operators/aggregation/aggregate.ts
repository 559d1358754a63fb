import type { OperatorFunction } from 'rxjs';
import { checkAggregator, type Aggregator } from '../../aggregators/Aggregator';
import { combine } from '../../aggregators/combine';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';

type AnyAggregator<T> = Aggregator<T, unknown, unknown>;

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
  aggregator: Aggregator<T, A, R>,
): OperatorFunction<Scope<T, Label>, Aggregated<Label, R>>;
export function aggregate<T, Label, Named extends Record<string, AnyAggregator<T>>>(
  aggregators: Named,
): OperatorFunction<
  Scope<T, Label>,
  Aggregated<Label, { [Name in keyof Named]: ReturnType<Named[Name]['getResult']> }>
>;
export function aggregate(given: object): OperatorFunction<never, unknown> {
  return aggregation({ name: 'aggregate', aggregator: toAggregator(given), isLabelled: true });
}

function toAggregator(given: object): AnyAggregator<unknown> {
  const parts = Object.entries(given ?? {});
  const isNamed = parts.length > 0 && typeof (given as { add?: unknown }).add !== 'function';
  if (!isNamed) {
    checkAggregator('aggregate', 'the aggregator', given);
    return given as AnyAggregator<unknown>;
  }
  for (const [name, part] of parts) checkAggregator('aggregate', name, part);
  return combine(Object.fromEntries(parts));
}
