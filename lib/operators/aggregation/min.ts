import type { OperatorFunction } from 'rxjs';
import { extremeValue } from '../../aggregators/extremes';
import { intoFirstRecord } from '../../aggregators/intoFirstRecord';
import type { Comparable } from '../../records/compare';
import type { Field, Having } from '../../records/fields';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

/**
 * The least value of a field, for every record after `keyBy` or for each firing after `window`.
 * As in Flink, the other fields are those of the first record; `minBy` gives the whole winner.
 *
 * @example
 * readings$.pipe(keyBy('id'), min('temperature'));
 */
export function min<T>(
  field: NoInfer<Field<T, Comparable>>,
  options?: RollingOptions,
): OperatorFunction<Scope<T>, T>;
export function min<T, F extends keyof T & string>(
  field: F,
  options?: RollingOptions,
): OperatorFunction<Scope<Having<T, F, Comparable>>, T>;
export function min<T>(field: unknown, options?: RollingOptions): OperatorFunction<Scope<T>, T> {
  const aggregator = intoFirstRecord('min', field, extremeValue<T>('min', field, -1));
  return aggregation({ name: 'min', aggregator }, options);
}
