import { NEVER, of } from 'rxjs';
import {
  assignTimestamps,
  fromStreamElements,
  record,
  toStreamElements,
  union,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';

describe('union', () => {
  it(
    'merges records, and ends with the last input',
    marbles((m) => {
      const left = m.cold(' a---b|');
      const right = m.cold('--c----d|');
      m.expect(left.pipe(union(right))).toBeObservable('a-c-b--d|');
      m.expect(left).toHaveSubscriptions('^----!');
    }),
  );

  it(
    'passes on the least watermark',
    marbles((m) => {
      const values = { 1: watermark(1), 5: watermark(5), 7: watermark(7), z: watermark(Infinity) };
      const left = m.cold(' 1---7------|', values).pipe(fromStreamElements());
      const right = m.cold('--5----|', values).pipe(fromStreamElements());
      m.expect(left.pipe(union(right), toStreamElements())).toBeObservable(
        '--1-5--7---(z|)',
        values,
      );
    }),
  );

  it('gives each record of a stream united with itself twice', () => {
    const source = of(1, 2);
    expect(collect(source.pipe(union(source)))).toEqual([1, 2, 1, 2]);
  });

  it('is not held back by an input without event time', () => {
    const { values } = observe(of(5).pipe(assignTimestamps(0), union(NEVER), toStreamElements()));
    expect(values).toEqual([record(5, 5), watermark(4), watermark(Infinity)]);
  });
});
