import type { OperatorFunction } from 'rxjs';
import { extremeRecord, type TieOption } from '../../aggregators/extremes';
import type { Comparable } from '../../records/compare';
import type { Having, Selector } from '../../records/fields';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';

/**
 * The whole record with the greatest value, for every record after `keyBy` or for each firing after
 * `window`.
 *
 * @example
 * readings$.pipe(keyBy('id'), maxBy('temperature'));
 */
export function maxBy<T>(
  selector: NoInfer<Selector<T, Comparable>>,
  options?: TieOption,
): OperatorFunction<Scope<T>, T>;
export function maxBy<T, F extends keyof T & string>(
  field: F,
  options?: TieOption,
): OperatorFunction<Scope<Having<T, F, Comparable>>, T>;
export function maxBy<T>(
  selector: unknown,
  options: TieOption = {},
): OperatorFunction<Scope<T>, T> {
  return aggregation({
    name: 'maxBy',
    aggregator: extremeRecord<T>('maxBy', selector, 1, options),
  });
}
