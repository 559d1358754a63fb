import type { OperatorFunction } from 'rxjs';
import { extremeRecord, type TieOption } from '../../aggregators/extremes';
import { checkOptions } from '../../engine/arguments';
import type { Comparable } from '../../records/compare';
import type { Having, Selector } from '../../records/fields';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

/**
 * The whole record with the greatest value, for every record after `keyBy` or for each firing after
 * `window`.
 *
 * @example
 * readings$.pipe(keyBy('id'), maxBy('temperature'));
 */
export function maxBy<T>(
  selector: NoInfer<Selector<T, Comparable>>,
  options?: TieOption & RollingOptions,
): OperatorFunction<Scope<T>, T>;
export function maxBy<T, F extends keyof T & string>(
  field: F,
  options?: TieOption & RollingOptions,
): OperatorFunction<Scope<Having<T, F, Comparable>>, T>;
export function maxBy<T>(
  selector: unknown,
  options: TieOption & RollingOptions = {},
): OperatorFunction<Scope<T>, T> {
  checkOptions('maxBy', options, ['first', 'ttl', 'scheduler']);
  const { first, ...rolling } = options;
  return aggregation(
    {
      name: 'maxBy',
      aggregator: extremeRecord<T>('maxBy', selector, 1, { first }),
    },
    rolling,
  );
}
