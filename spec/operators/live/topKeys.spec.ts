import { filter, from, type Observable } from 'rxjs';
import { topKeys, type Ranking, type TopKeysOptions } from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { expect, it } from 'vitest';
import { collect } from '../../support/collect';
import { result, type Count } from './results';

// The filter hands results over one by one, as any operator in between may.
const topTwo = (options?: TopKeysOptions) => (results$: Observable<Count>) =>
  results$.pipe(
    filter(() => true),
    topKeys(2, 'value', options),
  );
const brief = (rankings: Ranking<string, number>[]) =>
  rankings.map(
    ({ window, top, firing }) =>
      `${window.start} ${firing} ${top.map(({ key, value }) => key + value)}`,
  );

it('ranks each window once, when the watermark passes it', () => {
  withHarness(topTwo(), (h) => {
    h.record(result('a', 10, 1));
    for (const [key, n] of Object.entries({ a: 1, b: 3, c: 2, d: 2 })) h.record(result(key, 0, n));
    h.watermark(8);
    h.advanceClock(100);
    expect(h.takeValues()).toEqual([]);
    h.watermark(19);
    expect([brief(h.takeValues()), h.keys]).toEqual([['0 onTime b3,c2', '10 onTime a1'], 0]);
  });
});

it('gathers the early results of one tick, and replaces entries', () => {
  withHarness(topTwo(), (h) => {
    h.record(result('a', 0, 1, 'early'));
    h.record(result('b', 0, 2, 'early'));
    h.advanceClock(0);
    h.record(result('a', 0, 3, 'early'));
    h.advanceClock(0);
    expect(brief(h.takeValues())).toEqual(['0 early b2,a1', '0 early a3,b2']);
  });
});

it('lets a late result lower a leader, until the allowed lateness is over', () => {
  withHarness(topTwo({ allowedLateness: 5 }), (h) => {
    for (const [key, n] of Object.entries({ a: 3, b: 2, c: 1 })) h.record(result(key, 0, n));
    h.watermark(13);
    h.record(result('a', 0, 0, 'late'));
    h.watermark(14);
    expect([brief(h.takeValues()), h.keys]).toEqual([['0 onTime a3,b2', '0 late b2,c1'], 0]);
    expect(() => h.record(result('a', 0, 9, 'late'))).toThrow(/Give topKeys the allowedLateness/);
  });
});

it('needs no watermark in processing time', () => {
  withHarness(topTwo({ time: 'processing' }), (h) => {
    h.watermark(1000);
    h.record(result('a', 0, 1));
    h.record(result('b', 0, 2));
    h.advanceClock(0);
    expect([brief(h.takeValues()), h.keys]).toEqual([['0 onTime b2,a1'], 0]);
  });
});

it('ranks NaN last, and flushes at the end', () => {
  const results$ = from([result('a', 0, NaN), result('b', 0, -1), result('c', 0, -2)]);
  expect(brief(collect(results$.pipe(topTwo())))).toEqual(['0 onTime b-1,c-2']);
});
