import { map, type Observable } from 'rxjs';
import {
  agg,
  aggregate,
  earlyResultsTrigger,
  session,
  tumbling,
  windowAll,
  type WindowAssigner,
} from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { expect, it } from 'vitest';

const counts = (assigner: WindowAssigner) => (input$: Observable<string>) =>
  input$.pipe(
    windowAll(assigner, { trigger: earlyResultsTrigger(100), allowedLateness: 5 }),
    aggregate(agg.count()),
    map(({ value, firing }) => `${value} ${firing}`),
  );

it('fires at multiples of the interval while there is news, then on time and late', () => {
  withHarness(counts(tumbling(10)), (h) => {
    h.advanceClock(30);
    h.record('a', 1);
    const withTick = h.timers;
    h.record('b', 2);
    h.advanceClock(69);
    expect(h.takeValues()).toEqual([]);
    h.advanceClock(1);
    expect([h.takeValues(), h.timers]).toEqual([['2 early'], withTick - 1]);

    h.advanceClock('1m');
    h.record('c', 3);
    h.watermark(9);
    h.record('d', 4);
    h.advanceClock('1m');
    expect(h.takeValues()).toEqual(['3 onTime', '4 late']);
    h.watermark(14);
    expect([h.takeValues(), h.keys, h.timers]).toEqual([[], 0, 0]);
  });
});

it('fires once for sessions that merge', () => {
  withHarness(counts(session(10)), (h) => {
    for (const time of [0, 16, 8]) h.record('a', time);
    h.advanceClock(500);
    h.complete();
    expect(h.takeValues()).toEqual(['3 early', '3 onTime']);
  });
});
