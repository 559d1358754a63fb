import type { OperatorFunction } from 'rxjs';
import { reducing } from '../../aggregators/reducing';
import { methodOf, type UserFunction } from '../../engine/userFunction';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

/**
 * Combines records two at a time. After `keyBy` it emits the key's result so far for every record;
 * after `window`, one result for each firing. A first record is taken as it is, so `fn` must return
 * a new value and not change its arguments. On session windows, it must be associative.
 *
 * @example
 * of(1, 2, 3, 4).pipe(keyBy((n) => n % 2), reduce((a, b) => a * b)); // 1, 2, 3, 8
 */
export function reduce<T>(
  fn: UserFunction<'reduce', (accumulated: T, value: T) => NoInfer<T>>,
  options?: RollingOptions,
): OperatorFunction<Scope<T>, T> {
  return aggregation(
    {
      name: 'reduce',
      aggregator: reducing(methodOf('reduce', 'reduce', fn)),
      // A reducer such as `(a) => ({ ...a, n: a.n + 1 })` is right in Flink, but not on slices.
      foldsInOrder: true,
      fn,
    },
    options,
  );
}
