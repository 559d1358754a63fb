import { of } from 'rxjs';
import {
  agg,
  aggregate,
  countEvictor,
  countTrigger,
  countWindowAll,
  deltaEvictor,
  globalWindow,
  sum,
  timeEvictor,
  tumbling,
  windowAll,
} from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { collect, errorOf } from '../support/collect';
import { lines, timed } from './timed';

it('runs the window function even if no record is left', () => {
  const counts$ = timed(1, 2).pipe(
    windowAll(tumbling(10), { evictor: timeEvictor(0) }),
    aggregate(agg.count()),
  );
  expect(collect(counts$).map(({ value }) => value)).toEqual([0]);
});

it('evicts nothing by time from records that have none, or are all stamped Infinity', () => {
  const pairs = windowAll(globalWindow(), { trigger: countTrigger(2), evictor: timeEvictor(1) });
  expect(collect(of(1, 2).pipe(pairs, sum(0)))).toEqual([3]);
  expect(collect(of(1, 2).pipe(countWindowAll(1), sum(0), pairs, sum(0)))).toEqual([3]);
});

it('keeps a record whose delta is NaN, and refuses a delta that is no number', () => {
  const evicting = (delta) =>
    timed(1).pipe(windowAll(tumbling(10), { evictor: deltaEvictor(1, () => delta) }));
  expect(lines(evicting(NaN))).toEqual(['0..10 onTime: 1']);
  expect(errorOf(evicting(undefined)).code).toBe('INVALID_RESULT');
});

it('refuses bad arguments', () => {
  expect(() => countEvictor(1.5)).toThrow(/countEvictor: count/);
  expect(() => countEvictor(1, true)).toThrow(/options/);
  expect(() => timeEvictor(-1)).toThrow(/duration/);
  expect(() => timeEvictor(1, { after: 'yes' })).toThrow(/after/);
  expect(() => deltaEvictor('1', () => 0)).toThrow(/threshold/);
  expect(() => windowAll(tumbling(1), { evictor: { evictBefore: true } })).toThrow(/evictor/);
});
