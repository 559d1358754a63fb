import fc from 'fast-check';
import { from } from 'rxjs';
import { agg, aggregate, keyBy } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../support/collect';

const accumulate = (aggregator, all: unknown[]) =>
  all.reduce((held, value) => aggregator.add(value, held, 0), aggregator.createAccumulator());
const resultOf = (aggregator, all: unknown[]) => aggregator.getResult(accumulate(aggregator, all));

describe('agg.variance', () => {
  it('loses no digits to a large offset', () => {
    const values = [1, 2, 2, 4, 9, 3, 7];
    const shifted = values.map((n) => n + 1e15);
    expect(resultOf(agg.variance(0), shifted)).toBeCloseTo(52 / 7, 12);
  });

  it('is exactly 0 for equal values', () => {
    expect(resultOf(agg.variance(0), Array(100).fill(0.1))).toBe(0);
  });
});

describe('agg.quantile', () => {
  it('stays within its relative error, over all magnitudes and both signs', () => {
    const magnitude = fc.double({ min: 1e-300, max: Number.MAX_VALUE, noNaN: true });
    const value = fc.oneof(
      magnitude,
      magnitude.map((n) => -n),
      fc.constant(0),
      fc.integer(),
    );
    const errors = fc.constantFrom(0.000001, 0.01, 0.5);
    const values = fc.array(value, { minLength: 1, maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(values, fc.nat(100), errors, (all, percent, relativeError) => {
        const rank = Math.max(Math.ceil((percent * all.length) / 100), 1);
        const exact = all.toSorted((a, b) => a - b)[rank - 1];
        const estimate = resultOf(agg.quantile(percent / 100, 0, { relativeError }), all);
        const allowed = Math.abs(exact) * (relativeError + 1e-12);
        expect(Math.abs(estimate - exact)).toBeLessThanOrEqual(allowed);
      }),
    );
  });

  it('takes the rank that a decimal fraction means, and gives the extremes exactly', () => {
    const values = Array.from({ length: 100 }, (_, i) => i + 1);
    const [least, seventh, greatest] = resultOf(agg.quantiles([0, 0.07, 1], 0), values);
    expect([least, Math.round(seventh), greatest]).toEqual([1, 7, 100]);
  });

  it('holds about 115 buckets for each factor of ten', () => {
    const values = Array.from({ length: 99_000 }, (_, i) => 1000 + i);
    expect(accumulate(agg.quantile(0.5, 0), values).positive.size).toBeLessThanOrEqual(232);
  });
});

it('agg.distinctCount compares by value, also when hash codes collide', () => {
  const point = (x: number) => ({ x, hashCode: () => 1, equals: (other) => other.x === x });
  const values = [1, '1', 1n, new Date(1), new Date(1), 0, -0, NaN, NaN, ...[1, 2, 1].map(point)];
  expect(
    resultOf(
      agg.distinctCount((value) => value),
      values,
    ),
  ).toBe(8);
});

it.each([
  ['variance', agg.variance('n'), '1', 'INVALID_FIELD'],
  ['stdDev', agg.stdDev('n'), undefined, 'INVALID_FIELD'],
  ['quantile', agg.quantile(0.5, 'n'), NaN, 'INVALID_FIELD'],
  ['quantiles', agg.quantiles([0.5], 'n'), Infinity, 'INVALID_FIELD'],
  ['topN', agg.topN(1, 'n'), null, 'INVALID_FIELD'],
  ['minBy', agg.minBy('n'), {}, 'INVALID_FIELD'],
  ['distinctCount', agg.distinctCount('n'), [1], 'INVALID_KEY'],
  ['first', agg.first(), 1, 'MISSING_TIMESTAMP'],
  ['last', agg.last('n'), 1, 'MISSING_TIMESTAMP'],
])('agg.%s refuses a record that it cannot use', (name, aggregator, n, code) => {
  const result = from([{ id: 'a', n }]).pipe(keyBy('id'), aggregate(aggregator));
  expect(errorOf(result)).toMatchObject({ code, operator: `agg.${name}` });
});

it.each([
  () => agg.topN(0, 'n'),
  () => agg.quantile(95, 'n'),
  () => agg.quantile('n', 0.5),
  () => agg.quantile(0.5, 'n', { relativeError: 0 }),
  () => agg.quantiles([], 'n'),
  () => agg.quantiles([NaN], 'n'),
  () => agg.variance('n', { sample: 'yes' }),
  () => agg.stdDev('n', { population: true }),
  () => agg.distinctCount(),
  () => agg.first(null),
])('refuses bad arguments at once: %s', (build) => {
  expect(build).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});
