import { delay, map, of } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import {
  assignTimestamps,
  getSideOutput,
  outputTag,
  sum,
  tumbling,
  union,
  windowAll,
} from 'rxjs-datastream';
import { eventTimeMarbles } from 'rxjs-datastream/testing';
import { describe, expect, it } from 'vitest';
import { marbles } from '../support/marbles';

const late = outputTag('late');
const values = { a: 1, b: 2, c: 4, d: 8, x: 3 };
const input = `
  records     a-b--c--d--|
  times       1 5  12 3
  watermarks     9  11`;
const totals = (source) => source.pipe(windowAll(tumbling(10), { lateOutput: late }), sum(0));
const output = `
  records     ---x-------(c|)
  times          9        19
  watermarks     9  11
  side:late   --------d
  times               3`;

function run(test, options?) {
  const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected));
  scheduler.run((helpers) => test({ ...helpers, ...eventTimeMarbles(scheduler, options) }));
}

const check = (diagram) =>
  run(({ cold, expectStream }) => expectStream(totals(cold(input, values))).toBe(diagram, values));

describe('eventTimeMarbles', () => {
  it('works with TestScheduler.run', () => {
    expect(() => check(output)).not.toThrow();
  });

  it(
    'works with rxjs-marbles, beside its own expectations',
    marbles((m) => {
      const { cold, expectStream } = eventTimeMarbles(m.scheduler);
      const result = totals(cold(input, values));
      expectStream(result).toBe(output, values);
      m.expect(result).toBeObservable('---x-------(c|)', values);
    }),
  );

  it('fails a test of rxjs-marbles, and one outside run mode', () => {
    const wrong = (scheduler) =>
      eventTimeMarbles(scheduler).expectStream(of('a')).toBe('records b');
    expect(marbles((m) => wrong(m.scheduler))).toThrow(/does not match/);
    const scheduler = new TestScheduler(() => {});
    wrong(scheduler);
    expect(() => scheduler.flush()).toThrow(/does not match/);
  });

  it.each([
    ['a value', '---x', '---a'],
    ['a frame', '---x-', '----x'],
    ['a timestamp', '19', '20'],
    ['a watermark', '9  11', '9  12'],
    ['the end', '(c|)', 'c'],
    ['a side output', '--------d', '-------d'],
    ["a side output's timestamp", '  3', '  4'],
  ])('notices a difference in %s', (_, right, wrong) => {
    expect(() => check(output.replace(right, wrong))).toThrow(/does not match/);
  });

  it('draws both timelines, aligned, when they differ', () => {
    const diagram = `
      records     ---a-------(c|)
      times          9        19
      watermarks     9  11`;
    const failing = () =>
      run(({ cold, expectStream }) =>
        expectStream(totals(cold(input, values))).toBe(diagram, { a: 1, c: 4 }),
      );
    expect(failing).toThrow(
      [
        'frame            3  6     11',
        'expected',
        '  records     ---a--------(c|)',
        '  times          9        19',
        '  watermarks     9  11',
        'actual',
        '  records     ---α--------(c|)',
        '  times          9        19',
        '  watermarks     9  11',
        'differs          ^',
        'a = 1',
        'α = 3',
      ].join('\n'),
    );
  });

  it('fails with the stack of the expectation', () => {
    const scheduler = new TestScheduler(() => {});
    (function expectsTheWrongLetter() {
      eventTimeMarbles(scheduler).expectStream(of('a')).toBe('records b');
    })();
    const stack = expect.stringMatching(/differs[^]*expectsTheWrongLetter/);
    expect(() => scheduler.flush()).toThrow(expect.objectContaining({ stack }));
  });

  it('refuses the lane of a side output that the stream cannot emit, even an empty one', () => {
    expect(() => check('records -\nside:lat -')).toThrow(/cannot emit 'lat', only 'late'/);
    const mapped = () =>
      run(({ cold, expectStream }) =>
        expectStream(totals(cold(input, values)).pipe(map(String))).toBe('records -\nside:late -'),
      );
    expect(mapped).toThrow(/cannot emit 'late'\./);
  });

  it('shows the error of a stream that fails', () => {
    const failing = () =>
      run(({ cold, expectStream }) => expectStream(totals(cold('records a|'))).toBe('records -|'));
    expect(failing).toThrow(/# = windowAll: the record "a" has no timestamp/);
  });

  it('plays idleness, side outputs and errors', () => {
    run(({ cold, expectStream }) => {
      const quiet = cold(`
        records     ---------#
        watermarks  1 idle
        side:late   ----s
        times           ?`);
      const busy = cold(`
        records     -
        watermarks  5`);
      expectStream(quiet.pipe(union(busy))).toBe(`
        records     ---------#
        watermarks  1 5`);
      expectStream(quiet.pipe(getSideOutput(late))).toBe('records ----s----#');
    });
  });

  it('takes longer frames, and durations as times', () => {
    run(
      ({ cold, expectStream }) => {
        const source = cold('records a|').pipe(
          delay(2000),
          map(() => 60_000),
          assignTimestamps(0),
        );
        expectStream(source).toBe(
          `
        records  --(x|)
        times       1m`,
          { x: 60_000 },
        );
      },
      { frame: '1s' },
    );
  });

  it.each([
    ['-a-|', /"-a-\|" is no lane/],
    ['watermarks 1', /needs a lane/],
    ['records ab\ntimes   1', /2 records, but 1 times/],
    ['records a\ntimes   soon', /"soon"/],
    ['records (a', /unmatched/],
    ['records z', /no value is given for "z"/],
    ['records      a\nwatermarks 1', /before frame 0/],
    ['records a\nwatermarks 1\ntimes 1', /right under/],
    ['records\ta', /tabs/],
  ])('refuses %j', (diagram, message) => {
    expect(() => run(({ cold }) => cold(diagram, values))).toThrow(message);
  });
});
