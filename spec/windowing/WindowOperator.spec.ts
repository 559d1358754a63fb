import fc from 'fast-check';
import { from } from 'rxjs';
import {
  aggregate,
  continuousEventTimeTrigger,
  countEvictor,
  countTrigger,
  deltaEvictor,
  deltaTrigger,
  eventTimeTrigger,
  fromStreamElements,
  globalWindow,
  keyBy,
  purgingTrigger,
  record,
  session,
  sliding,
  timeEvictor,
  toStreamElements,
  tumbling,
  watermark,
  window,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect } from '../support/collect';
import { runModel, type Item, type Step } from './model';

const upTo = (max: number) => fc.integer({ min: 1, max });
const distance = (a: Item, b: Item) => Math.abs(a.n - b.n);

/** Tries every start, from the latest. */
const periodic = (size: number, slide: number, offset: number) => (item: Item) =>
  Array.from({ length: size }, (_, back) => item.time - back)
    .filter((start) => (start - offset) % slide === 0)
    .map((start) => ({ start, end: start + size }));

const pausing = (gapOf: (item: Item) => number) => ({
  assign: (item: Item) => [{ start: item.time, end: item.time + gapOf(item) }],
  merges: true,
});

const assigners = {
  tumbling: fc.tuple(upTo(12), fc.integer()).map(([size, shift]) => ({
    real: tumbling(size, { offset: shift % size }),
    rules: { assign: periodic(size, size, shift % size) },
  })),
  sliding: fc.tuple(upTo(14), upTo(8), fc.integer()).map(([size, slide, shift]) => ({
    real: sliding(size, slide, { offset: shift % slide }),
    rules: { assign: periodic(size, slide, shift % slide) },
  })),
  session: upTo(8).map((gap) => ({ real: session(gap), rules: pausing(() => gap) })),
  'dynamic session': upTo(3).map((factor) => {
    const gapOf = ({ n }: Item) => 1 + n * factor;
    return { real: session(gapOf), rules: pausing(gapOf) };
  }),
  global: fc.constant({
    real: globalWindow(),
    rules: { assign: () => [{ start: -Infinity, end: Infinity }], isGlobal: true },
  }),
};

const triggers = {
  end: () => eventTimeTrigger(),
  count: countTrigger,
  delta: (by: number) => deltaTrigger(by, distance),
  continuous: continuousEventTimeTrigger,
};

const evictors = fc.tuple(fc.nat(6), fc.boolean()).chain(([by, after]) => {
  const keeping = (real: unknown, keep: (items: Item[]) => Item[]) => ({
    real,
    rules: after ? { keepAfter: keep } : { keepBefore: keep },
  });
  return fc.constantFrom(
    { real: undefined, rules: {} },
    { real: undefined, rules: {} },
    keeping(countEvictor(by + 1, { after }), (all) =>
      all.filter((_, i) => all.length - i <= by + 1),
    ),
    keeping(timeEvictor(by, { after }), (all) =>
      all.filter((a) => all.every((b) => b.time - a.time < by)),
    ),
    keeping(deltaEvictor(by, distance, { after }), (all) =>
      all.filter((a) => distance(a, all.at(-1)) < by),
    ),
  );
});

/** Time drifts forward, while records and watermarks scatter around it. */
const inputs = fc
  .array(
    fc.record({
      key: fc.constantFrom('a', 'a', 'b', undefined),
      scatter: fc.integer({ min: -12, max: 8 }),
      n: fc.nat(7),
    }),
    { maxLength: 40, size: 'max' },
  )
  .map((drawn) =>
    drawn.map(({ key, scatter, n }, i): Step => {
      const time = i - 10 + scatter;
      return key ? { key, time, n } : { watermark: time };
    }),
  );

const unmergeableList = {
  createAccumulator: () => [],
  add: (item: Item, list: Item[]) => [...list, item],
  getResult: (list: Item[]) => list,
};
const mergeableList = { ...unmergeableList, merge: (a: Item[], b: Item[]) => [...a, ...b] };

describe.each(Object.entries(assigners))('%s windows', (name, assigner) => {
  const kinds = Object.keys(triggers).filter(
    (kind) => kind !== 'delta' || !name.endsWith('session'),
  );

  it.each(kinds)('match the model with the %s trigger, any evictor and any lateness', (kind) => {
    const setups = fc.record({
      assigner,
      evictor: evictors,
      by: upTo(5),
      purges: fc.boolean(),
      lateness: fc.constantFrom(0, 1, 5, 20),
      aggregator: fc.constantFrom(mergeableList, unmergeableList),
    });
    fc.assert(
      fc.property(
        inputs,
        setups,
        (steps, { assigner, evictor, by, purges, lateness, aggregator }) => {
          const rules = { ...assigner.rules, ...evictor.rules, lateness };
          const expected = runModel(steps, { ...rules, trigger: { kind, by, purges } });
          const late: Item[] = [];
          const trigger = triggers[kind](by);
          const elements = steps.map((s) =>
            'key' in s ? record(s, s.time) : watermark(s.watermark),
          );
          const panes$ = from(elements).pipe(
            fromStreamElements(),
            keyBy('key'),
            window(assigner.real, {
              trigger: purges ? purgingTrigger(trigger) : trigger,
              evictor: evictor.real,
              allowedLateness: lateness,
              onLate: (item) => late.push(item),
            }),
          );

          expect(collect(panes$)).toEqual(expected.panes);
          expect(late).toEqual(expected.late);
          const results = collect(panes$.pipe(aggregate(aggregator), toStreamElements()));
          expect(results.filter(({ kind }) => kind === 'record')).toEqual(
            expected.panes.map(({ elements, ...label }) =>
              record({ ...label, value: elements }, label.window.end - 1),
            ),
          );
        },
      ),
    );
  });
});
