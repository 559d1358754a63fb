import fc from 'fast-check';
import { from, of, Subject, tap, VirtualTimeScheduler } from 'rxjs';
import {
  agg,
  aggregate,
  apply,
  assignTimestamps,
  fold,
  fromStreamElements,
  getSideOutput,
  keyBy,
  max,
  maxBy,
  min,
  minBy,
  outputTag,
  record,
  reduce,
  sum,
  toStreamElements,
  tumbling,
  union,
  watermark,
  window,
  windowAll,
} from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';

const pane = (key, start, end, elements, firing = 'onTime') => ({
  key,
  window: { start, end },
  elements,
  firing,
});

describe('window', () => {
  it(
    'emits a pane for each key when the watermark passes the end',
    marbles((m) => {
      const values = { a: ['x', 1], b: ['y', 9], c: ['x', 5], d: ['y', 10] };
      const source = m.cold('a-b-c-d----|', values);
      const expected = '     ------(pq)-(r|)';
      const result = source.pipe(assignTimestamps(1), keyBy(0), window(tumbling(10)));
      m.expect(result).toBeObservable(expected, {
        p: pane('x', 0, 10, [values.a, values.c]),
        q: pane('y', 0, 10, [values.b]),
        r: pane('y', 10, 20, [values.d]),
      });
      m.expect(source).toHaveSubscriptions('^----------!');
    }),
  );

  it('stamps results with the last millisecond, ahead of the watermark that fired them', () => {
    const result = of(record(1, 3), record(2, 4), watermark(8), watermark(9)).pipe(
      fromStreamElements(),
      windowAll(tumbling(10)),
      sum(0),
      toStreamElements(),
    );
    expect(collect(result)).toEqual([
      watermark(8),
      record(3, 9),
      watermark(9),
      watermark(Infinity),
    ]);
  });

  it.each([
    [-1, 0, -5],
    [-7, 0, -10],
    [1, 2, -3],
    [3, -2, 3],
  ])('puts time %d with offset %d in the window from %d', (time, offset, start) => {
    const [first] = collect(of(time).pipe(assignTimestamps(0), windowAll(tumbling(5, { offset }))));
    expect(first.window).toEqual({ start, end: start + 5 });
  });

  it('sends what is too late to the side output and to onLate', () => {
    const late = outputTag('late');
    const onLate = vi.fn();
    const sums = of(1, 12, 2).pipe(
      assignTimestamps(0),
      windowAll(tumbling(10), { lateOutput: late, onLate }),
      sum(0),
    );
    const lateOnes = sums.pipe(getSideOutput(late), toStreamElements());
    const all = collect(sums.pipe(union(lateOnes)));
    expect(all.filter((value) => value.kind !== 'watermark')).toEqual([1, record(2, 2), 12]);
    expect(onLate.mock.calls).toEqual([[2]]);
  });

  it('aggregates as records arrive', () => {
    const source = new Subject();
    const add = vi.fn((a, b) => a + b);
    const { values } = observe(
      source.pipe(assignTimestamps(0), windowAll(tumbling(10)), reduce(add)),
    );
    [1, 2, 3].forEach((n) => source.next(n));
    expect(add).toHaveBeenCalledTimes(2);
    expect(values).toEqual([]);
  });

  it('names the cure when keyBy or window is missing', () => {
    const timed = of(1).pipe(assignTimestamps(0));
    expect(errorOf(timed.pipe(window(tumbling(10)))).message).toMatch(/Put keyBy before window/);
    expect(errorOf(timed.pipe(apply(() => []))).message).toMatch(/Put window or windowAll before/);
  });

  it('refuses bad sizes and offsets when it is built', () => {
    for (const size of [0, -1, 0.5, NaN, 'soon']) expect(() => tumbling(size)).toThrow(/size/);
    expect(() => tumbling(10, { offset: -10 })).toThrow(/offset/);
    expect(() => tumbling(10, { time: 'wall' })).toThrow(/"wall"/);
    expect(() => window('1m')).toThrow(/assigner/);
  });
});

describe('a processing-time window', () => {
  const everyFive = windowAll(tumbling(5, { time: 'processing' }));

  it(
    'fires when the clock reaches its end, and at the end of input',
    marbles((m) => {
      const source = m.cold('-a-b-c----------d-|', { a: 1, b: 2, c: 4, d: 8 });
      const expected = '     -----x----y-------(z|)';
      m.expect(source.pipe(everyFive, sum(0))).toBeObservable(expected, { x: 3, y: 4, z: 8 });
    }),
  );

  it('waits for longer than a timer can', () => {
    const scheduler = new VirtualTimeScheduler();
    const schedule = vi.spyOn(scheduler, 'schedule');
    const source = new Subject();
    const fired = [];
    source
      .pipe(windowAll(tumbling('60d', { time: 'processing' }), { scheduler }))
      .subscribe(() => fired.push(scheduler.now()));
    source.next(1);
    scheduler.flush();
    expect(fired).toEqual([60 * 86_400_000]);
    expect(Math.max(...schedule.mock.calls.map(([, delay]) => delay))).toBeLessThan(2 ** 31);
  });
});

describe('a function on windows', () => {
  const readings = fc.array(
    fc.record({
      id: fc.constantFrom('a', 'b', 'c'),
      time: fc.integer({ min: -30, max: 30 }),
      n: fc.integer({ min: 0, max: 5 }),
    }),
  );
  const total = (values) => values.reduce((a, { n }) => a + n, 0);
  const best = (values, sign) => values.reduce((a, b) => (sign * b.n > sign * a.n ? b : a));

  /** Replays the watermarks by hand, and returns the panes in the order in which they fire. */
  function modelPanes(input, disorder) {
    const panes = [];
    let mark = -Infinity;
    for (const reading of input) {
      const start = Math.floor(reading.time / 10) * 10;
      if (start + 9 > mark) {
        const open = panes.find((p) => p.key === reading.id && p.window.start === start);
        if (open) open.elements.push(reading);
        else panes.push(pane(reading.id, start, start + 10, [reading]));
      }
      mark = Math.max(mark, reading.time - disorder - 1);
    }
    return panes.sort((a, b) => a.window.start - b.window.start);
  }

  it.each([
    ['sum', sum('n'), ({ elements }) => ({ ...elements[0], n: total(elements) })],
    ['min', min('n'), ({ elements }) => ({ ...elements[0], n: best(elements, -1).n })],
    ['max', max('n'), ({ elements }) => ({ ...elements[0], n: best(elements, 1).n })],
    ['minBy', minBy('n'), ({ elements }) => best(elements, -1)],
    ['maxBy', maxBy('n'), ({ elements }) => best(elements, 1)],
    ['reduce', reduce((_, b) => b), ({ elements }) => elements.at(-1)],
    [
      'fold',
      fold([], (list, { n }) => (list.push(n), list)),
      ({ elements }) => elements.map(({ n }) => n),
    ],
    [
      'apply',
      apply((key, { end }, values, out) => out.collect([key, end, values])),
      (p) => [p.key, p.window.end, p.elements],
    ],
    [
      'aggregate',
      aggregate({ count: agg.count(), n: agg.sum('n') }),
      ({ elements, ...label }) => ({
        ...label,
        value: { count: elements.length, n: total(elements) },
      }),
    ],
  ])('%s gives what folding each pane does, fused or not', (_, operator, model) => {
    fc.assert(
      fc.property(readings, fc.nat(40), (input, disorder) => {
        const keyed = from(input).pipe(
          assignTimestamps('time', { maxOutOfOrderness: disorder }),
          keyBy('id'),
        );
        const expected = modelPanes(input, disorder).map(model);
        expect(collect(keyed.pipe(window(tumbling(10)), operator))).toEqual(expected);
        expect(collect(keyed.pipe(tap(), window(tumbling(10)), tap(), operator))).toEqual(expected);
      }),
    );
  });
});
