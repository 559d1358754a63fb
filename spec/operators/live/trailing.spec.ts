import fc from 'fast-check';
import { from, map, of, type Observable } from 'rxjs';
import {
  agg,
  assignTimestamps,
  keyBy,
  outputTag,
  record,
  trailing,
  type Aggregator,
} from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';

const lateOutput = outputTag<string>('late');
const counts = (time: 'event' | 'processing') => (keys$: Observable<string>) =>
  keys$.pipe(keyBy(0), trailing('10s', agg.count(), { time, lateOutput }));
const count = (value: number) => ({ key: 'a', value });

it('counts 1, 2, then 1 and 0 by the clock, and frees the key', () => {
  withHarness(counts('processing'), (h) => {
    h.record('a');
    h.advanceClock('4s');
    h.record('a');
    h.advanceClock(5999);
    expect(h.takeValues()).toEqual([count(1), count(2)]);
    h.advanceClock(1);
    expect(h.takeValues()).toEqual([count(1)]);
    h.advanceClock('4s');
    expect([h.takeValues(), h.keys, h.timers]).toEqual([[count(0)], 0, 0]);
  });
});

it('does the same by the watermark, and diverts what has already expired', () => {
  withHarness(counts('event'), (h) => {
    h.record('a', 0);
    h.record('a', 4000);
    h.watermark(13_999);
    expect(h.takeOutput().slice(0, -1)).toEqual([
      record(count(1), 0),
      record(count(2), 4000),
      record(count(1), 10_000),
      record(count(0), 14_000),
    ]);
    h.record('a', 4000);
    expect([h.takeSideOutput(lateOutput), h.keys, h.timers]).toEqual([[record('a', 4000)], 0, 0]);
  });
});

it('needs timestamps in event time', () => {
  expect(errorOf(of('a').pipe(counts('event')))).toMatchObject({ code: 'MISSING_TIMESTAMP' });
});

const listing: Aggregator<number, number[], number[]> = {
  createAccumulator: () => [],
  add: (value, list) => (list.push(value), list),
  getResult: (list) => [...list],
  merge: (earlier, later) => (earlier.push(...later), earlier),
};
const ascending = (list: number[]) => [...list].sort((a, b) => a - b);

/** What counts after each record and expiry, for one key whose watermark stays far behind. */
function model(times: number[], duration: number): number[][] {
  const outputs: number[][] = [];
  let held: number[] = [];
  let now = -Infinity;
  const expire = () => {
    while (held[0] + duration <= now) outputs.push((held = held.filter((t) => t !== held[0])));
  };
  for (const time of times) {
    now = Math.max(now, time);
    expire();
    if (time + duration > now) outputs.push((held = ascending([...held, time])));
  }
  now = Infinity;
  expire();
  return outputs;
}

it.each([
  ['merges in order', listing],
  ['is commutative', { ...listing, getResult: ascending, isCommutative: true }],
  ['cannot merge', { ...listing, merge: undefined }],
])('matches a model on disordered records, with an aggregator that %s', (_, aggregator) => {
  const jitters = fc.array(fc.nat(25), { maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(jitters, fc.integer({ min: 1, max: 40 }), (jitter, duration) => {
      const times = jitter.map((delay, index) => index - delay);
      const lists$ = from(times).pipe(
        assignTimestamps(0, { maxOutOfOrderness: 1000 }),
        keyBy(() => 'all'),
        trailing(duration, aggregator),
        map(({ value }) => value),
      );
      expect(collect(lists$)).toEqual(model(times, duration));
    }),
    { seed: 1 },
  );
});

it.each([0, 100])('does constant work per record with a disorder of %i', (disorder) => {
  let calls = 0;
  const counting: Aggregator<number, number, number> = {
    ...agg.count(),
    add: (_value, total) => (calls++, total + 1),
    merge: (a, b) => (calls++, a + b),
  };
  const times = Array.from({ length: 20_000 }, (_, n) => n - ((n * 37) % (disorder + 1)));
  collect(
    from(times).pipe(
      assignTimestamps(0, { maxOutOfOrderness: disorder }),
      keyBy(() => 'all'),
      trailing(2000, counting),
    ),
  );
  expect(calls / times.length).toBeLessThan(10);
});
