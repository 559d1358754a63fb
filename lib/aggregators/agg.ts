import type { Comparable } from '../records/compare';
import type { Selected, Selector } from '../records/fields';
import type { Aggregator } from './Aggregator';
import { averaging } from './averaging';
import { extremeRecord, extremeValue, type TieOption } from './extremes';
import { summing, type Numeric } from './summing';

export { distinctCount } from './distinctCount';
export { first, last } from './firstAndLast';
export { quantile, quantiles } from './quantiles';
export { topN } from './topN';
export { stdDev, variance } from './variance';

/**
 * The number of records.
 *
 * @example
 * aggregate(agg.count());
 */
export function count(): Aggregator<unknown, number, number> {
  return {
    stateKind: 'count',
    createAccumulator: () => 0,
    add: (_value, total) => total + 1,
    getResult: (total) => total,
    merge: (earlier, later) => earlier + later,
    isCommutative: true,
  };
}

/**
 * The sum of numbers, or of bigints.
 *
 * @example
 * aggregate(agg.sum('amount'));
 */
export function sum<T, const S extends Selector<T, Numeric>>(
  selector: S,
): Aggregator<T, unknown, NonNullable<Selected<T, S>> extends bigint ? bigint : number, 0>;
export function sum(selector: unknown): Aggregator<unknown, unknown, unknown> {
  return summing('agg.sum', selector);
}

/**
 * The arithmetic mean of numbers.
 *
 * @example
 * aggregate(agg.mean('temperature'));
 */
export function mean<T>(selector: Selector<T, number>): Aggregator<T, unknown, number> {
  return averaging<T>('agg.mean', selector);
}

/**
 * The least value, in Java's order.
 *
 * @example
 * aggregate(agg.min('temperature'));
 */
export function min<T, const S extends Selector<T, Comparable>>(
  selector: S,
): Aggregator<T, unknown, NonNullable<Selected<NoInfer<T>, S>>, undefined>;
export function min(selector: unknown): Aggregator<unknown, unknown, unknown> {
  return extremeValue('agg.min', selector, -1);
}

/**
 * The greatest value, in Java's order.
 *
 * @example
 * aggregate(agg.max('temperature'));
 */
export function max<T, const S extends Selector<T, Comparable>>(
  selector: S,
): Aggregator<T, unknown, NonNullable<Selected<NoInfer<T>, S>>, undefined>;
export function max(selector: unknown): Aggregator<unknown, unknown, unknown> {
  return extremeValue('agg.max', selector, 1);
}

/**
 * The whole record with the least value.
 *
 * @example
 * aggregate({ coldest: agg.minBy('temperature') });
 */
export function minBy<T>(
  selector: NoInfer<Selector<T, Comparable>>,
  options: TieOption = {},
): Aggregator<T, unknown, NoInfer<T>, undefined> {
  return extremeRecord<T>('agg.minBy', selector, -1, options);
}

/**
 * The whole record with the greatest value.
 *
 * @example
 * aggregate({ hottest: agg.maxBy('temperature') });
 */
export function maxBy<T>(
  selector: NoInfer<Selector<T, Comparable>>,
  options: TieOption = {},
): Aggregator<T, unknown, NoInfer<T>, undefined> {
  return extremeRecord<T>('agg.maxBy', selector, 1, options);
}
