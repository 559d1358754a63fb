import fc from 'fast-check';
import { agg } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';

const numbers = fc.array(fc.integer());
const total = (all: number[]) => all.reduce((a, b) => a + b, 0);

describe.each([
  ['count', agg.count(), (all) => all.length],
  ['sum', agg.sum(0), total],
  ['mean', agg.mean(0), (all) => total(all) / all.length],
  ['min', agg.min(0), (all) => (all.length > 0 ? Math.min(...all) : undefined)],
  ['max', agg.max(0), (all) => (all.length > 0 ? Math.max(...all) : undefined)],
])('agg.%s', (_name, aggregator, model) => {
  const accumulate = (all: number[]) =>
    all.reduce((held, n) => aggregator.add(n, held, undefined), aggregator.createAccumulator());

  it('merges two parts into the result for the whole, and leaves the later one alone', () => {
    fc.assert(
      fc.property(numbers, numbers, (first, second) => {
        const later = accumulate(second);
        expect(aggregator.getResult(aggregator.merge(accumulate(first), later))).toBe(
          model([...first, ...second]),
        );
        expect(aggregator.getResult(later)).toBe(model(second));
      }),
    );
  });
});

it.each(['sum', 'mean', 'min', 'max'])('agg.%s refuses a missing field', (name) => {
  const aggregator = agg[name]('n');
  expect(() => aggregator.add({}, aggregator.createAccumulator())).toThrow(
    `agg.${name}: field "n" must be a number`,
  );
});
