import fc from 'fast-check';
import { from, type Observable } from 'rxjs';
import { toSeries } from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { expect, it } from 'vitest';
import { collect } from '../../support/collect';
import { result, type Count } from './results';

const lastTwo = (results$: Observable<Count>) => results$.pipe(toSeries(2));
const point = ({ window, value, firing }: Count) => ({ window, value, firing });

it('emits once per frame, and copies only the series that changed', () => {
  withHarness(lastTwo, (h) => {
    h.record(result('a', 0, 1));
    h.record(result('b', 0, 1));
    h.advanceClock(16);
    h.record(result('a', 0, 2, 'late'));
    h.advanceClock(16);
    const [before, after, ...more] = h.takeValues();
    expect(before.get('a')).toEqual([point(result('a', 0, 1))]);
    expect(after.get('a')).toEqual([point(result('a', 0, 2, 'late'))]);
    expect(after.get('b')).toBe(before.get('b'));
    expect(more).toEqual([]);
  });
});

it('frees a key with no point left, and ignores a window that has scrolled out', () => {
  withHarness(lastTwo, (h) => {
    for (const each of [result('a', 0, 1), result('b', 10, 1), result('b', 20, 1)]) h.record(each);
    h.advanceClock(16);
    expect([[...h.takeValues()[0].keys()], h.keys]).toEqual([['b'], 1]);
    h.record(result('a', 0, 2, 'late'));
    h.advanceClock(16);
    expect(h.takeValues()).toEqual([]);
  });
});

it('ends with the latest result of each key in the last windows, whatever their order', () => {
  const any = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.nat(8), fc.nat());
  fc.assert(
    fc.property(fc.array(any, { minLength: 1, maxLength: 40 }), (rows) => {
      const results = rows.map(([key, n, value]) => result(key, n * 10, value));
      const starts = [...new Set(results.map((r) => r.window.start))].sort((a, b) => a - b);
      const expected = ['a', 'b', 'c'].flatMap((key) => {
        const points = starts
          .slice(-3)
          .flatMap(
            (start) => results.findLast((r) => r.key === key && r.window.start === start) ?? [],
          )
          .map(point);
        return points.length > 0 ? [[key, points] as const] : [];
      });
      expect(collect(from(results).pipe(toSeries(3)))).toEqual([new Map(expected)]);
    }),
    { seed: 1 },
  );
});
