import type { OperatorFunction } from 'rxjs';
import { folding } from '../../aggregators/reducing';
import { methodOf, type UserFunction } from '../../engine/userFunction';
import type { Scope } from '../../records/Scope';
import { aggregation } from './aggregation';
import type { RollingOptions } from './ExpiringAggregation';

/**
 * Like `reduce`, but from a seed, which may be of another type. Each key or window starts from a
 * deep copy of the seed and each output is a deep copy, so `fn` may change its accumulator. For a
 * large accumulator, or a class with `#private` fields, use `aggregate`.
 *
 * @example
 * of(1, 2).pipe(keyBy(() => 'all'), fold('start', (text, n) => `${text}-${n}`));
 * // 'start-1', 'start-1-2'
 */
export function fold<T, R>(
  seed: R,
  fn: UserFunction<'fold', (accumulated: R, value: T) => R>,
  options?: RollingOptions,
): OperatorFunction<Scope<T>, R> {
  return aggregation(
    { name: 'fold', aggregator: folding(seed, methodOf('fold', 'fold', fn)), fn },
    options,
  );
}
