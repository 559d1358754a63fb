import type { OperatorFunction } from 'rxjs';
import { extremeValue } from '../../aggregators/extremes';
import { intoFirstRecord } from '../../aggregators/intoFirstRecord';
import type { Comparable } from '../../records/compare';
import type { Field, Having } from '../../records/fields';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

/**
 * The greatest value of a field, for every record after `keyBy` or for each firing after `window`.
 * As in Flink, the other fields are those of the first record; `maxBy` gives the whole winner.
 *
 * @example
 * readings$.pipe(keyBy('id'), max('temperature'));
 */
export function max<T>(
  field: NoInfer<Field<T, Comparable>>,
  options?: RollingOptions,
): OperatorFunction<Scope<T>, T>;
export function max<T, F extends keyof T & string>(
  field: F,
  options?: RollingOptions,
): OperatorFunction<Scope<Having<T, F, Comparable>>, T>;
export function max<T>(field: unknown, options?: RollingOptions): OperatorFunction<Scope<T>, T> {
  const aggregator = intoFirstRecord('max', field, extremeValue<T>('max', field, 1));
  return aggregation({ name: 'max', aggregator }, options);
}
