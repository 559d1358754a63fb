import fc from 'fast-check';
import { pipe } from 'rxjs';
import {
  agg,
  aggregate,
  countEvictor,
  countTrigger,
  countWindow,
  eventTimeTrigger,
  globalWindow,
  keyBy,
  max,
  maxBy,
  minBy,
  outputTag,
  processingTimeTrigger,
  reduce,
  sliding,
  sum,
  tumbling,
  window,
  windowAll,
} from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { describe, expect, it, vi } from 'vitest';

const late = outputTag('late');
/** Associative, but it shows any change of order. */
const joining = {
  createAccumulator: () => '',
  add: ({ id }, text) => `${text} ${id}`,
  getResult: (text) => text,
  merge: (earlier, later) => earlier + later,
};
const functions = Object.entries({
  sum: sum('n'),
  max: max('n'),
  minBy: minBy('n'),
  'maxBy, last wins': maxBy('n', { first: false }),
  'reduce, not associative': reduce((a, b) => ({ ...a, n: a.n - b.n })),
  'a user aggregator': aggregate(joining),
  'commutative aggregators': aggregate({
    n: agg.count(),
    distinct: agg.distinctCount('n'),
    median: agg.quantile(0.5, 'n'),
  }),
  topN: aggregate(agg.topN(2, 'n')),
});

const scripts = fc.array(
  fc.record({
    key: fc.constantFrom('a', 'b', 'c'),
    n: fc.nat(3),
    lead: fc.integer({ min: -14, max: 12 }),
    step: fc.oneof(
      { arbitrary: fc.constant(0), weight: 8 },
      { arbitrary: fc.nat(5), weight: 8 },
      fc.nat(40),
    ),
  }),
  { size: 'medium' },
);
const shapes = fc
  .record({
    size: fc.integer({ min: 1, max: 20 }),
    slide: fc.integer({ min: 1, max: 7 }),
    offset: fc.integer({ min: -6, max: 6 }),
  })
  .map((shape) => ({ ...shape, offset: shape.offset % shape.slide }));

/** What comes out after each step of the script, and how many keys are left once time has passed. */
function trace(operator, script, lateOutput?) {
  return withHarness(pipe(keyBy('key'), operator), (h) => {
    let time = -20;
    const steps = script.map(({ key, n, lead, step }, id) => {
      h.record({ key, n, id }, time + lead);
      h.watermark((time += step));
      h.advanceClock(step);
      return [h.takeOutput(), lateOutput && h.takeSideOutput(lateOutput)];
    });
    h.watermark(time + 100);
    h.advanceClock(100);
    return [...steps, h.takeOutput(), h.keys];
  });
}

// Naming the default trigger is what selects the general window operator.
describe.each(functions)('%s on slices equals the general path', (_, fn) => {
  it('in event time', () => {
    fc.assert(
      fc.property(
        scripts,
        shapes,
        fc.constantFrom(0, 0, 3, 15),
        (script, { size, slide, offset }, allowedLateness) => {
          const windows = (trigger) =>
            pipe(
              window(sliding(size, slide, { offset }), {
                trigger,
                allowedLateness,
                lateOutput: late,
              }),
              fn,
            );
          expect(trace(windows(undefined), script, late)).toEqual(
            trace(windows(eventTimeTrigger()), script, late),
          );
        },
      ),
    );
  });

  it('in tumbling windows', () => {
    const times = fc.constantFrom(
      ['event', eventTimeTrigger()],
      ['processing', processingTimeTrigger()],
    );
    fc.assert(
      fc.property(
        scripts,
        shapes,
        times,
        fc.constantFrom(0, 3, 15),
        (script, { slide, offset }, [time, general], allowedLateness) => {
          const windows = (trigger) =>
            pipe(
              window(tumbling(slide, { offset, time }), {
                trigger,
                allowedLateness,
                lateOutput: late,
              }),
              fn,
            );
          expect(trace(windows(undefined), script, late)).toEqual(
            trace(windows(general), script, late),
          );
        },
      ),
      { numRuns: 60 },
    );
  });

  it('in processing time', () => {
    fc.assert(
      fc.property(scripts, shapes, (script, { size, slide, offset }) => {
        const windows = (trigger) =>
          pipe(window(sliding(size, slide, { offset, time: 'processing' }), { trigger }), fn);
        expect(trace(windows(undefined), script)).toEqual(
          trace(windows(processingTimeTrigger()), script),
        );
      }),
      { numRuns: 40 },
    );
  });

  it('by count', () => {
    fc.assert(
      fc.property(scripts, shapes, (script, { size, slide }) => {
        const general = window(globalWindow(), {
          trigger: countTrigger(slide),
          evictor: countEvictor(size),
        });
        expect(trace(pipe(countWindow(size, slide), fn), script)).toEqual(
          trace(pipe(general, fn), script),
        );
      }),
      { numRuns: 40 },
    );
  });
});

describe('the work on slices', () => {
  const counting = () => ({
    ...agg.count(),
    add: vi.fn(agg.count().add),
    merge: vi.fn(agg.count().merge),
  });

  it.each([
    ['time', window(sliding(1000, 1))],
    ['count', countWindow(1000, 1)],
  ])('is one add per record and a few merges per result, by %s', (_, windows) => {
    const aggregator = counting();
    withHarness(
      pipe(
        keyBy(() => 'all'),
        windows,
        aggregate(aggregator),
      ),
      (h) => {
        for (let time = 0; time < 5000; time++) {
          h.record(time, time);
          h.watermark(time);
        }
        expect(h.takeValues()).toHaveLength(5000);
      },
    );
    expect(aggregator.add).toHaveBeenCalledTimes(5000);
    expect(aggregator.merge.mock.calls.length).toBeLessThanOrEqual(6 * 5000);
  });

  it('skips empty windows, however many', () => {
    withHarness(pipe(windowAll(sliding(2, 1)), sum(0)), (h) => {
      h.record(1, 0);
      h.record(2, 2 ** 50);
      h.complete();
      expect(h.takeValues()).toEqual([1, 1, 2, 2]);
    });
  });

  it('is not used for an assigner that only borrows from ours', () => {
    const oneWindow = { ...tumbling(1), assignWindows: () => [{ start: 0, end: 10 }] };
    withHarness(pipe(windowAll(oneWindow), sum(0)), (h) => {
      [1, 2].forEach((n) => h.record(n, n));
      h.complete();
      expect(h.takeValues()).toEqual([3]);
    });
  });
});
