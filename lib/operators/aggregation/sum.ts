import type { OperatorFunction } from 'rxjs';
import { intoFirstRecord } from '../../aggregators/intoFirstRecord';
import { summing, type Numeric } from '../../aggregators/summing';
import type { Field, Having } from '../../records/fields';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

/**
 * Sums a field, for every record after `keyBy` or for each firing after `window`. As in Flink, the
 * other fields are those of the first record. A missing or non-numeric field is an error.
 *
 * @example
 * of(1, 2, 3, 4).pipe(keyBy((n) => n % 2), sum(0)); // 1, 2, 4, 6
 */
export function sum<T>(
  field: NoInfer<Field<T, Numeric>>,
  options?: RollingOptions,
): OperatorFunction<Scope<T>, T>;
export function sum<T, F extends keyof T & string>(
  field: F,
  options?: RollingOptions,
): OperatorFunction<Scope<Having<T, F, Numeric>>, T>;
export function sum<T>(field: unknown, options?: RollingOptions): OperatorFunction<Scope<T>, T> {
  const aggregator = intoFirstRecord('sum', field, summing<T>('sum', field));
  return aggregation({ name: 'sum', aggregator }, options);
}
