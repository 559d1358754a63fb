import { Subject } from 'rxjs';
import { agg, aggregate, assignTimestamps, fromCollection, intervalJoin } from 'rxjs-datastream';
import { keyBy, keyedProcess, session, window, type Collector } from 'rxjs-datastream';
import type { NodeContender } from '../Suite';
import { drain } from './drain';
import { onReadings, type Job } from './onReadings';
import { keyCode, type Reading } from './readings';

// The keys are few and the disorder is a tenth of the input, so ten times the records also means
// ten times the sessions, timers or buffered records that each key has pending.
const KEYS = 20;
const GAP = 20;
const REACH = 20;

function disordered(records: number, job: (disorder: number) => Job, model: Job): NodeContender {
  const disorder = records / 10;
  return onReadings(job(disorder), { records, keys: KEYS, disorder, model });
}

export const sessions = (records: number): NodeContender =>
  disordered(
    records,
    (maxOutOfOrderness) => (input, checksum) => {
      const counts = fromCollection(input).pipe(
        assignTimestamps('time', { maxOutOfOrderness }),
        keyBy('key'),
        window(session(GAP)),
        aggregate(agg.count()),
      );
      return drain(counts, ({ key, window, value }) =>
        checksum.add(keyCode(key), window.start, value),
      );
    },
    (input, checksum) => {
      for (const [key, times] of timesByKey(input)) {
        for (let first = 0, last = 0; last < times.length; last++) {
          if (times[last + 1] <= times[last] + GAP) continue;
          checksum.add(keyCode(key), times[first], last - first + 1);
          first = last + 1;
        }
      }
    },
  );

export const timers = (records: number): NodeContender =>
  disordered(
    records,
    (maxOutOfOrderness) => (input, checksum) => {
      const firings = fromCollection(input).pipe(
        assignTimestamps('time', { maxOutOfOrderness }),
        keyBy('key'),
        keyedProcess({
          processElement: ({ time }, ctx) => ctx.timerService.registerEventTimeTimer(time),
          onTimer: (time, ctx, out: Collector<number>) =>
            out.collect(time * 100 + keyCode(ctx.key)),
        }),
      );
      return drain(firings, (firing) => checksum.add(firing));
    },
    (input, checksum) => {
      for (const [key, times] of timesByKey(input)) {
        for (const time of new Set(times)) checksum.add(time * 100 + keyCode(key));
      }
    },
  );

export const intervalJoins = (records: number): NodeContender =>
  disordered(
    records,
    (maxOutOfOrderness) => (input, checksum) => {
      const sides = [new Subject<Reading>(), new Subject<Reading>()];
      const [left, right] = sides.map((side) =>
        side.pipe(assignTimestamps('time', { maxOutOfOrderness })),
      );
      const pairs = left.pipe(
        intervalJoin(right, { leftKey: 'key', rightKey: 'key', lower: -REACH, upper: REACH }),
      );
      const done = drain(pairs, ({ key, left, right }) =>
        checksum.add(keyCode(key), left.time, right.time),
      );
      for (let i = 0; i < input.length; i++) sides[i % 2].next(input[i]);
      sides.forEach((side) => side.complete());
      return done;
    },
    (input, checksum) => {
      const [lefts, rights] = [0, 1].map((side) =>
        timesByKey(input.filter((_, i) => i % 2 === side)),
      );
      for (const [key, times] of lefts) {
        const others = rights.get(key)!;
        let first = 0;
        for (const time of times) {
          while (others[first] < time - REACH) first++;
          for (let i = first; others[i] <= time + REACH; i++)
            checksum.add(keyCode(key), time, others[i]);
        }
      }
    },
  );

function timesByKey(input: readonly Reading[]): Map<string, number[]> {
  const all = new Map<string, number[]>();
  for (const { key, time } of input) {
    if (!all.has(key)) all.set(key, []);
    all.get(key)!.push(time);
  }
  all.forEach((times) => times.sort((a, b) => a - b));
  return all;
}
