import { checkAggregator, type Aggregator } from './Aggregator';
import { combine } from './combine';

type AnyAggregator<T> = Aggregator<T, unknown, unknown>;
export type Parts<T> = Readonly<Record<string, AnyAggregator<T>>>;

/**
 * Matches nothing. TypeScript types a nested call such as `agg.sum('n')` once, under the first
 * overload that it tries, so that overload must already tell named parts what the record is.
 */
export type PartsHint<T> = Parts<T> & { readonly createAccumulator: never };

/** One aggregator from the one, or the several by name, that a user gave. */
export function toAggregator(operator: string, given: object): AnyAggregator<unknown> {
  const parts = Object.entries(given ?? {});
  const { createAccumulator, add } = (given ?? {}) as Partial<AnyAggregator<unknown>>;
  const hasMethods = typeof createAccumulator === 'function' || typeof add === 'function';
  const isNamed = typeof given === 'object' && parts.length > 0 && !hasMethods;
  if (!isNamed) {
    checkAggregator(operator, 'the aggregator', given);
    return given as AnyAggregator<unknown>;
  }
  for (const [name, part] of parts) checkAggregator(operator, name, part);
  return combine(Object.fromEntries(parts));
}
