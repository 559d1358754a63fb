import { checkOptions, invalidArgument } from '../engine/arguments';
import type { Selector } from '../records/fields';
import type { Aggregator } from './Aggregator';
import { sketching, type Sketch } from './sketching';

/** The option of `agg.quantile` and `agg.quantiles`. */
export interface QuantileOptions {
  /** How far a result may be off, as a fraction of the true value. Defaults to 0.01. */
  readonly relativeError?: number;
}

/**
 * The least value that `fraction` of the numbers are at or below, to within 1% of it by default.
 * Memory grows with the logarithm of their range, and not with their number.
 *
 * @example
 * aggregate({ p99: agg.quantile(0.99, 'latency') });
 */
export function quantile<T>(
  fraction: number,
  selector: Selector<T, number>,
  options: QuantileOptions = {},
): Aggregator<T, unknown, number> {
  const inner = checkedSketching<T>('agg.quantile', [fraction], selector, options);
  return { ...inner, getResult: (sketch: Sketch) => inner.getResult(sketch)[0] };
}

/**
 * Like `agg.quantile`, for several fractions from one sketch.
 *
 * @example
 * aggregate(agg.quantiles([0.5, 0.99], 'latency')); // value: [median, p99]
 */
export function quantiles<T, const Fractions extends readonly number[]>(
  fractions: Fractions,
  selector: Selector<T, number>,
  options?: QuantileOptions,
): Aggregator<T, unknown, { -readonly [Index in keyof Fractions]: number }>;
export function quantiles(
  fractions: readonly number[],
  selector: unknown,
  options: QuantileOptions = {},
): Aggregator<unknown, unknown, number[]> {
  if (!Array.isArray(fractions) || fractions.length === 0) {
    throw invalidArgument('agg.quantiles', 'the fractions', 'a non-empty array', fractions);
  }
  return checkedSketching('agg.quantiles', [...fractions], selector, options);
}

function checkedSketching<T>(
  operator: string,
  fractions: readonly number[],
  selector: unknown,
  options: QuantileOptions,
): Aggregator<T, Sketch, number[]> {
  checkOptions(operator, options, ['relativeError']);
  const { relativeError = 0.01 } = options;
  checkRange(operator, 'relativeError', relativeError, 0.000001, 0.5);
  for (const fraction of fractions) checkRange(operator, 'a fraction', fraction, 0, 1);
  return sketching(operator, selector, fractions, relativeError);
}

function checkRange(operator: string, name: string, value: number, from: number, to: number): void {
  if (typeof value === 'number' && value >= from && value <= to) return;
  throw invalidArgument(operator, name, `a number from ${from} to ${to}`, value);
}
