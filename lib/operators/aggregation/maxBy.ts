import type { OperatorFunction } from 'rxjs';
import { extremeRecord, type TieOption } from '../../aggregators/extremes';
import { checkOptions } from '../../engine/arguments';
import type { Comparable } from '../../records/compare';
import type { Selector } from '../../records/fields';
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
  options: TieOption = {},
): OperatorFunction<Scope<T>, T> {
  checkOptions('maxBy', options, ['first']);
  return aggregation({
    name: 'maxBy',
    aggregator: extremeRecord<T>('maxBy', selector, 1, options),
  });
}
