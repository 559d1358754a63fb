import fc from 'fast-check';
import { from, of, range } from 'rxjs';
import { countWindow, countWindowAll, keyBy, record, sum, toStreamElements } from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { collect } from '../../support/collect';

const elementsOf = (panes$) => collect(panes$).map(({ elements }) => elements);

it('drops an unfilled window, unless asked to flush it', () => {
  expect(elementsOf(range(1, 5).pipe(countWindowAll(2)))).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(collect(range(1, 5).pipe(countWindowAll(2, { flush: true }), sum(0)))).toEqual([3, 7, 5]);
});

it('gives short windows at first when it slides', () => {
  expect(elementsOf(range(1, 7).pipe(countWindowAll(3, 2)))).toEqual([
    [1, 2],
    [2, 3, 4],
    [4, 5, 6],
  ]);
});

it('stamps results with Infinity', () => {
  const [first] = collect(of(1).pipe(countWindowAll(1), sum(0), toStreamElements()));
  expect(first).toEqual(record(1, Infinity));
});

it("gives slices of each key's records", () => {
  const count = fc.integer({ min: 1, max: 5 });
  const inputs = fc.array(fc.nat(99), { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(
      inputs,
      count,
      fc.option(count, { nil: undefined }),
      fc.boolean(),
      (input, size, slide, flush) => {
        const panes = collect(
          from(input).pipe(
            keyBy((n) => n % 3),
            countWindow(size, slide, { flush }),
          ),
        );
        for (const key of [0, 1, 2]) {
          const own = input.filter((n) => n % 3 === key);
          const step = slide ?? size;
          const expected = own
            .map((_, i) => ['onTime', own.slice(0, i + 1).slice(-size)])
            .filter((_, i) => (i + 1) % step === 0);
          const rest = own.length % step;
          if (flush && rest > 0) expected.push(['early', own.slice(slide ? -size : -rest)]);
          expect(panes.filter((p) => p.key === key).map((p) => [p.firing, p.elements])).toEqual(
            expected,
          );
        }
      },
    ),
  );
});
