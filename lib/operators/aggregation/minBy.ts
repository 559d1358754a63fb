import type { OperatorFunction } from 'rxjs';
import { extremeRecord, type TieOption } from '../../aggregators/extremes';
import { checkOptions } from '../../engine/arguments';
import type { Comparable } from '../../records/compare';
import type { Having, Selector } from '../../records/fields';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

/**
 * The whole record with the least value, for every record after `keyBy` or for each firing after
 * `window`.
 *
 * @example
 * readings$.pipe(keyBy('id'), minBy('temperature'));
 */
export function minBy<T>(
  selector: NoInfer<Selector<T, Comparable>>,
  options?: TieOption & RollingOptions,
): OperatorFunction<Scope<T>, T>;
export function minBy<T, F extends keyof T & string>(
  field: F,
  options?: TieOption & RollingOptions,
): OperatorFunction<Scope<Having<T, F, Comparable>>, T>;
export function minBy<T>(
  selector: unknown,
  options: TieOption & RollingOptions = {},
): OperatorFunction<Scope<T>, T> {
  checkOptions('minBy', options, ['first', 'ttl', 'scheduler']);
  const { first, ...rolling } = options;
  return aggregation(
    {
      name: 'minBy',
      aggregator: extremeRecord<T>('minBy', selector, -1, { first }),
    },
    rolling,
  );
}
