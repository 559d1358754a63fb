import fc from 'fast-check';
import { agg } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';

// Small ranges make ties common, and `id` shows which of the equals won.
const rows = fc.array(
  fc.record({
    n: fc.integer({ min: -5, max: 5 }),
    time: fc.nat(5),
    id: fc.nat(),
  }),
  { maxLength: 15 },
);
const ascending = (all, field) => all.toSorted((a, b) => a[field] - b[field]);
const descending = (all) => all.toSorted((a, b) => b.n - a.n);
const total = (all: number[]) => all.reduce((a, b) => a + b, 0);
const near = (value: number) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9));

function variance(all, lost = 0) {
  if (all.length === 0) return NaN;
  const mean = total(all.map(({ n }) => n)) / all.length;
  return total(all.map(({ n }) => (n - mean) ** 2)) / (all.length - lost);
}

function quantile(all, fraction) {
  if (all.length === 0) return NaN;
  const { n } = ascending(all, 'n')[Math.max(Math.ceil(fraction * all.length) - 1, 0)];
  return expect.toSatisfy((estimate) => Math.abs(estimate - n) <= Math.abs(n) * 0.010001);
}

describe.each([
  ['minBy', agg.minBy('n'), (all) => ascending(all, 'n')[0]],
  ['maxBy', agg.maxBy('n'), (all) => descending(all)[0]],
  ['maxBy, last', agg.maxBy('n', { first: false }), (all) => ascending(all, 'n').at(-1)],
  ['variance', agg.variance('n'), (all) => near(variance(all))],
  ['variance, sample', agg.variance('n', { sample: true }), (all) => near(variance(all, 1))],
  ['stdDev', agg.stdDev('n'), (all) => near(Math.sqrt(variance(all)))],
  ['first', agg.first(), (all) => ascending(all, 'time')[0]],
  ['last', agg.last('id'), (all) => ascending(all, 'time').at(-1)?.id],
  ['distinctCount', agg.distinctCount('n'), (all) => new Set(all.map(({ n }) => n)).size],
  [
    'distinctCount, Dates',
    agg.distinctCount(({ n }) => new Date(n)),
    (all) => new Set(all.map(({ n }) => n)).size,
  ],
  ['topN', agg.topN(3, 'n'), (all) => descending(all).slice(0, 3)],
  ['quantile', agg.quantile(0.5, 'n'), (all) => quantile(all, 0.5)],
  [
    'quantiles',
    agg.quantiles([0.75, 0, 1], 'n'),
    (all) => [0.75, 0, 1].map((fraction) => quantile(all, fraction)),
  ],
])('agg.%s', (_name, { createAccumulator, add, merge, getResult }, model) => {
  const accumulate = (all, from = createAccumulator()) =>
    all.reduce((held, row) => add(row, held, row.time), from);

  it('gives what a naive model does, however the records are split and merged', () => {
    fc.assert(
      fc.property(rows, rows, rows, (a, b, c) => {
        const accumulators = [
          accumulate([...a, ...b, ...c]),
          merge(merge(accumulate(a), accumulate(b)), accumulate(c)),
          merge(accumulate(a), merge(accumulate(b), accumulate(c))),
          accumulate(c, merge(accumulate(a), accumulate(b))),
        ];
        for (const each of accumulators) expect(getResult(each)).toEqual(model([...a, ...b, ...c]));
      }),
    );
  });

  it('neither changes nor shares the later accumulator or a result', () => {
    fc.assert(
      fc.property(rows, rows, rows, (a, b, c) => {
        const [earlier, later] = [accumulate(a), accumulate(b)];
        const result = getResult(earlier);
        const before = structuredClone({ later, result });
        const merged = accumulate(c, merge(earlier, later));
        expect({ later, result }).toEqual(before);
        accumulate(c, later);
        expect(getResult(merged)).toEqual(model([...a, ...b, ...c]));
      }),
    );
  });

  it('carries on from a structured clone of its accumulator', () => {
    fc.assert(
      fc.property(rows, rows, (a, b) => {
        const restored = structuredClone(accumulate(a));
        expect(getResult(accumulate(b, restored))).toEqual(model([...a, ...b]));
      }),
    );
  });
});
