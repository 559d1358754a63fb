import fc from 'fast-check';
import { from, map, merge, NEVER, of, timer, VirtualTimeScheduler } from 'rxjs';
import {
  assignTimestamps,
  countWindowAll,
  globalWindow,
  max,
  record,
  session,
  sliding,
  sum,
  tumbling,
  watermark,
  windowAll,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf, observe } from '../support/collect';
import { lines, timed } from './timed';

describe('sliding', () => {
  it('re-fires the latest window first', () => {
    const panes$ = timed(watermark(20), 7).pipe(windowAll(sliding(10, 5), { allowedLateness: 99 }));
    expect(lines(panes$)).toEqual(['5..15 late: 7', '0..10 late: 7']);
  });

  it("keeps a window's maximum out of an overlapping one that began with the same record", () => {
    const input = [record({ at: { n: 1 } }, 7), record({ at: { n: 9 } }, 12)];
    const results = (operator) =>
      collect(timed(...input).pipe(windowAll(sliding(10, 5)), operator)).map(({ at }) => at.n);
    expect(results(max('at.n'))).toEqual([1, 9, 9]);
    expect(results(sum('at.n'))).toEqual([1, 10, 9]);
  });

  it('refuses more than 100,000 windows per record when it is built', () => {
    expect(sliding('100s', 1).assignWindows('a', 0)).toHaveLength(100_000);
    expect(() => sliding(200_001, 2)).toThrow(/100001 windows.*longer slide/);
    expect(() => sliding('30d', 1)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  });

  it('refuses bad arguments', () => {
    expect(() => sliding(0, 1)).toThrow(/size/);
    expect(() => sliding(10)).toThrow(/slide/);
    expect(() => sliding(10, 5, { offset: 5 })).toThrow(/offset/);
  });
});

describe('session', () => {
  const sessions = windowAll(session(10));

  it('merges windows that touch, unless the first has closed', () => {
    expect(lines(timed(0, 10).pipe(sessions))).toEqual(['0..20 onTime: 0,10']);
    expect(lines(timed(0, 11).pipe(sessions))).toEqual(['0..10 onTime: 0', '11..21 onTime: 11']);
    expect(lines(timed(0, watermark(9), 10).pipe(sessions))).toHaveLength(2);
  });

  it('joins bridged sessions by start, and then the new record', () => {
    expect(lines(timed(20, 0, 10).pipe(sessions))).toEqual(['0..30 onTime: 0,20,10']);
  });

  it('takes a late record that touches an open session', () => {
    expect(lines(timed(10, watermark(15), 0).pipe(sessions))).toEqual(['0..20 onTime: 10,0']);
  });

  it("keeps the contents when a record's own window equals a merged session", () => {
    const gaps$ = timed(record(10, 0), record(10, 5), record(15, 0));
    expect(lines(gaps$.pipe(windowAll(session((gap) => gap))))).toEqual(['0..15 onTime: 10,10,15']);
  });

  it.each([0, -1, NaN, undefined, 'soon'])('refuses the gap %s', (gap) => {
    expect(() => session(gap)).toThrow(/gap/);
    expect(errorOf(timed(7).pipe(windowAll(session(() => gap))))).toMatchObject({
      code: 'INVALID_RESULT',
      message: expect.stringContaining('the gap of 7 is'),
    });
  });
});

it('never fires a global window that has no trigger', () => {
  expect(collect(timed(1, watermark(5), 2).pipe(windowAll(globalWindow())))).toEqual([]);
});

it("refuses a count window's result in an event-time window", () => {
  const error = errorOf(of(1).pipe(countWindowAll(1), sum(0), windowAll(sliding(10, 5))));
  expect(error.message).toMatch(/stamped Infinity.*assignTimestamps/);
});

it.each([
  ['tumbling', (options) => tumbling(7, options)],
  ['sliding', (options) => sliding(10, 4, options)],
  ['session', (options) => session(5, options)],
])('gives %s windows by the clock as it would by timestamps', (_, assigner) => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(30)), (drawn) => {
      // Even times keep off the end of a session, which the clock reaches before the record comes.
      const times = drawn.map((n) => n * 2).sort((a, b) => a - b);
      const scheduler = new VirtualTimeScheduler();
      const source = merge(NEVER, ...times.map((t) => timer(t, scheduler).pipe(map(() => t))));
      const { values } = observe(
        source.pipe(
          windowAll(assigner({ time: 'processing' }), { scheduler }),
          map((pane) => [scheduler.now(), pane]),
        ),
      );
      scheduler.flush();
      const expected = collect(from(times).pipe(assignTimestamps(0), windowAll(assigner({}))));
      expect(values).toEqual(expected.map((pane) => [pane.window.end, pane]));
    }),
  );
});
