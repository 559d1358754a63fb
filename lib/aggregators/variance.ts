import { checkFlag, checkOptions } from '../engine/arguments';
import type { Selector } from '../records/fields';
import type { Aggregator } from './Aggregator';
import { numberReader } from './numberReader';

/** The option of `agg.variance` and `agg.stdDev`. */
export interface VarianceOptions {
  /** Whether the records are a sample, so that the divisor is n - 1. Defaults to `false`. */
  readonly sample?: boolean;
}

/**
 * The population variance of numbers, accurate even when they are large and close together. With
 * `sample`, the variance of a single record is NaN.
 *
 * @example
 * aggregate(agg.variance('temperature', { sample: true }));
 */
export function variance<T>(
  selector: Selector<T, number>,
  options: VarianceOptions = {},
): Aggregator<T, unknown, number> {
  return spread<T>('agg.variance', selector, options, (squared) => squared);
}

/**
 * The standard deviation of numbers: the square root of `agg.variance`.
 *
 * @example
 * aggregate(agg.stdDev('temperature'));
 */
export function stdDev<T>(
  selector: Selector<T, number>,
  options: VarianceOptions = {},
): Aggregator<T, unknown, number> {
  return spread<T>('agg.stdDev', selector, options, Math.sqrt);
}

interface Moments {
  count: number;
  /** The first value. The mean is kept relative to it, so that a large offset costs no digits. */
  origin: number;
  mean: number;
  /** The sum of the squared distances from the mean. */
  squares: number;
}

function spread<T>(
  operator: string,
  selector: unknown,
  options: VarianceOptions,
  finish: (variance: number) => number,
): Aggregator<T, Moments, number> {
  checkOptions(operator, options, ['sample']);
  const { sample = false } = options;
  checkFlag(operator, 'sample', sample);
  const read = numberReader<T>(operator, selector);
  return {
    isCommutative: true,
    stateKind: 'moments',
    createAccumulator: () => ({ count: 0, origin: 0, mean: 0, squares: 0 }),
    add: (record, moments) => absorb(moments, 1, read(record), 0, 0),
    getResult: ({ count, squares }) =>
      count === 0 ? NaN : finish(squares / (sample ? count - 1 : count)),
    merge: (earlier, { count, origin, mean, squares }) =>
      count === 0 ? earlier : absorb(earlier, count, origin, mean, squares),
  };
}

/** The pairwise update of Chan, Golub and LeVeque, which for one value is Welford's. */
function absorb(
  into: Moments,
  count: number,
  origin: number,
  mean: number,
  squares: number,
): Moments {
  if (into.count === 0) into.origin = origin;
  const distance = origin - into.origin + (mean - into.mean);
  const step = distance * (count / (into.count + count));
  into.squares += squares + into.count * step * distance;
  into.mean += step;
  into.count += count;
  return into;
}
