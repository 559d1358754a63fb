import {
  globalWindow,
  purgingTrigger,
  session,
  tumbling,
  watermark,
  windowAll,
  type Evictor,
  type TimeWindow,
  type Trigger,
  type WindowAssigner,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../support/collect';
import { lines, timed } from './timed';

describe("a user's assigner", () => {
  it('can give windows with fields of their own, which may share a start', () => {
    const spans: WindowAssigner<number, TimeWindow & { name: string }> = {
      time: 'event',
      assignWindows: (_, time) =>
        [
          { start: 0, end: 100, name: 'long' },
          { start: 0, end: 10, name: 'short' },
        ].filter(({ end }) => time < end),
    };
    const panes = collect(timed(50, 5).pipe(windowAll(spans)));
    expect(panes.map(({ window, elements }) => [window.name, elements])).toEqual([
      ['short', [5]],
      ['long', [50, 5]],
    ]);
  });

  it('can merge by a rule of its own', () => {
    class CappedSessions implements WindowAssigner {
      readonly time = 'event';
      readonly longest = 12;
      assignWindows(_: unknown, time: number) {
        return [{ start: time, end: time + 5 }];
      }
      mergeWindows(earlier: TimeWindow, later: TimeWindow) {
        const cover = { start: earlier.start, end: Math.max(earlier.end, later.end) };
        return later.start < earlier.end && cover.end - cover.start <= this.longest
          ? cover
          : undefined;
      }
    }
    expect(lines(timed(6, 0, 3, 9, 12).pipe(windowAll(new CappedSessions())))).toEqual([
      '0..11 onTime: 0,6,3',
      '9..17 onTime: 9,12',
    ]);
  });

  it.each([[undefined], [{ start: 0, end: 1 }], [[undefined]], [[{ start: 1, end: 1 }]]])(
    'fails the stream if it returns %j',
    (windows) => {
      const assigner = { time: 'event', assignWindows: () => windows };
      expect(errorOf(timed(1).pipe(windowAll(assigner))).code).toBe('INVALID_RESULT');
    },
  );

  it('fails the stream if it merges into what is no window', () => {
    const assigner = { ...session(5), mergeWindows: () => true };
    expect(errorOf(timed(1, 2).pipe(windowAll(assigner))).code).toBe('INVALID_RESULT');
  });
});

describe("a user's trigger", () => {
  it('has state, which it merges', () => {
    const onTotal: Trigger<number, TimeWindow, number> = {
      onElement(value, _timestamp, _window, context) {
        context.state = (context.state ?? 0) + value;
        return context.state >= 33 ? 'fire' : 'continue';
      },
      onMerge(_window, totals, context) {
        context.state = totals.reduce((a, b) => a + b, 0);
      },
    };
    const panes$ = timed(21, 1, 11).pipe(windowAll(session(10), { trigger: onTotal }));
    expect(lines(panes$)).toEqual(['1..31 early: 1,21,11']);
  });

  it('has timers, and sees the one that removes the window even after deleting it', () => {
    const trigger: Trigger<number> = {
      onElement(value, _timestamp, _window, context) {
        context.registerEventTimeTimer(value + 2);
        context.deleteEventTimeTimer(14);
        return 'continue';
      },
      onEventTime: () => 'fire',
    };
    const panes$ = timed(1, watermark(3), 7, watermark(14), 8).pipe(
      windowAll(tumbling(10), { trigger, allowedLateness: 5 }),
    );
    expect(lines(panes$)).toEqual(['0..10 early: 1', '0..10 onTime: 1,7', '0..10 late: 1,7']);
  });

  it('can purge without firing', () => {
    const results = ['continue', 'purge', 'continue', 'fire', 'fire'] as const;
    const trigger = purgingTrigger({ onElement: (n: number) => results[n] });
    const panes = collect(timed(0, 1, 2, 3, 4).pipe(windowAll(globalWindow(), { trigger })));
    expect(panes.map(({ elements }) => elements)).toEqual([[2, 3], [4]]);
  });

  it('fails the stream if it returns anything else', () => {
    const error = errorOf(
      timed(1).pipe(windowAll(tumbling(10), { trigger: { onElement: () => 'FIRE' } })),
    );
    expect(error.message).toMatch(/the trigger returned "FIRE"/);
  });
});

describe("a user's evictor", () => {
  it('runs before and after the window function', () => {
    const evictor: Evictor<number> = {
      evictBefore: (records) => records.filter(({ value }) => value % 2 === 1),
      evictAfter: (records, { start }) => records.filter(({ timestamp }) => timestamp > start + 1),
    };
    const panes$ = timed(1, 2, 3, watermark(9), 5).pipe(
      windowAll(tumbling(10), { evictor, allowedLateness: 5 }),
    );
    expect(lines(panes$)).toEqual(['0..10 onTime: 1,3', '0..10 late: 3,5']);
  });

  it('fails the stream if it returns no records', () => {
    const evictor = { evictBefore() {} };
    expect(errorOf(timed(1).pipe(windowAll(tumbling(10), { evictor }))).code).toBe(
      'INVALID_RESULT',
    );
  });
});
