import fc from 'fast-check';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { fileStorage } from 'rxjs-datastream/node';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { observe } from '../support/collect';
import {
  delayingStages,
  keyedStages,
  lastStages,
  merges,
  stages,
  type Row,
} from './operatorStages';

type Element = ds.StreamElement<Row>;
type Input = rx.Observable<Element>;
type Job = (left: Input, right: Input, leg: number) => rx.Observable<unknown>;

/** One thing that happens to a job. `end` ends one input ahead of the other. */
type Step = { input: number; element: Element } | { wait: number } | { end: number };

const steps = fc
  .array(
    fc.record({
      kind: fc.nat(19),
      input: fc.nat(1),
      id: fc.constantFrom('a', 'b', 'c'),
      n: fc.nat(20),
      lag: fc.nat(14),
    }),
    { minLength: 10, maxLength: 60, size: 'max' },
  )
  .map((draws) =>
    draws.map(({ kind, input, id, n, lag }, index): Step => {
      const time = 20 + 2 * index - lag;
      if (kind < 11) return { input, element: ds.record({ id, n, time }, time) };
      if (kind < 15) return { input, element: ds.watermark(time - 4) };
      if (kind < 18) return { wait: n };
      return kind === 18 || n > 5 ? { input, element: { kind: 'idle' } } : { end: 1 };
    }),
  );

const cuts = fc.array(fc.nat(100), { minLength: 1, maxLength: 2 });
const nameIn = (table: object) => fc.constantFrom(...Object.keys(table));

const recordsOnly = ds.flatMap((element: Element) =>
  element.kind === 'record' ? [element.value] : [],
);

const timings: Record<string, (input: Input) => rx.Observable<Row>> = {
  elements: ds.fromStreamElements(),
  'elements, again': ds.fromStreamElements(),
  assigned: rx.pipe(recordsOnly, ds.assignTimestamps('time', { maxOutOfOrderness: 4 })),
  generated: rx.pipe(
    recordsOnly,
    ds.assignTimestamps<Row>('time', {
      generator() {
        let seen = 0;
        return {
          onEvent: (_row, time, output) => ++seen % 3 === 0 && output.emitWatermark(time),
          snapshotState: () => seen,
          restoreState: (saved: number) => (seen = saved),
        };
      },
    }),
  ),
};

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'restore-'));
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'] });
});

afterEach(() => {
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

/** Plays `script` from `from` up to `to`, and if that is its end, lets the job finish. */
function play(script: readonly Step[], inputs: rx.Subject<Element>[], from: number, to?: number) {
  for (const step of script.slice(0, from)) if ('end' in step) inputs[step.end].complete();
  for (const step of script.slice(from, to)) {
    if ('wait' in step) vi.advanceTimersByTime(step.wait);
    else if ('end' in step) inputs[step.end].complete();
    else inputs[step.input].next(step.element);
    vi.advanceTimersByTime(0);
  }
  if (to !== undefined) return;
  for (const input of inputs) input.complete();
  vi.runAllTimers();
}

const newInputs = () => [new rx.Subject<Element>(), new rx.Subject<Element>()];

function unbroken(job: Job, script: readonly Step[]) {
  vi.setSystemTime(0);
  const inputs = newInputs();
  const seen = observe(job(inputs[0], inputs[1], 0));
  play(script, inputs, 0);
  expect(seen).toMatchObject({ errors: [], completed: true });
  return seen.values;
}

/** Builds the job anew after each cut, given in percent. Only files pass from one run to the next. */
async function restored(job: Job, script: readonly Step[], percents: readonly number[]) {
  vi.setSystemTime(0);
  const places = percents.map((p) => Math.round((p * script.length) / 100)).sort((a, b) => a - b);
  const path = mkdtempSync(join(folder, 'job-'));
  const values: unknown[] = [];
  for (const [leg, from] of [0, ...places].entries()) {
    const inputs = newInputs();
    const saved = new rx.ReplaySubject<unknown>();
    const checkpoints = ds.checkpointed({
      storage: fileStorage(path),
      interval: Infinity,
      onCheckpoint: (info) => saved.next(info),
      onWarning: (warning) => saved.error(warning),
    });
    const failures = rx.tap({ error: (error) => saved.error(error) });
    const seen = observe(job(inputs[0], inputs[1], leg).pipe(checkpoints, failures));
    while (!inputs[0].observed && seen.errors.length === 0) await new Promise(setImmediate);
    play(script, inputs, from, places[leg]);
    if (leg < places.length) seen.subscription.unsubscribe();
    await rx.firstValueFrom(saved);
    while (!seen.subscription.closed) await new Promise(setImmediate);
    expect(seen.errors).toEqual([]);
    values.push(...seen.values);
  }
  return values;
}

const pipelines = fc.record({
  timing: nameIn(timings),
  merge: nameIn(merges),
  middle: fc.array(nameIn(stages), { maxLength: 2 }),
});

type Pipeline = typeof pipelines extends fc.Arbitrary<infer T> ? T : never;

function build({ timing, merge, middle }: Pipeline, left: Input, right: Input) {
  const merged = merges[merge](timings[timing](left), timings[timing](right));
  return middle.reduce((rows, name) => stages[name](rows), merged);
}

const withoutSignals = ds.filter((element: ds.StreamElement<unknown>) => element.kind === 'record');
const sorted = (values: unknown[]) => values.map((value) => JSON.stringify(value)).sort();

describe(
  'a job that is stopped at any point, and restored from files',
  { timeout: 120_000 },
  () => {
    it('gives the records, timestamps, watermarks and idleness of an unbroken run', () =>
      fc.assert(
        fc.asyncProperty(
          pipelines,
          nameIn(lastStages),
          steps,
          cuts,
          async (pipeline, last, script, at) => {
            const job: Job = (left, right) =>
              build(pipeline, left, right).pipe(lastStages[last], ds.toStreamElements());
            expect(await restored(job, script, at)).toEqual(unbroken(job, script));
          },
        ),
        { numRuns: Number(process.env.RUNS ?? 200) },
      ));

    it('loses and repeats no record that was in flight', () =>
      fc.assert(
        fc.asyncProperty(
          pipelines,
          nameIn(delayingStages),
          steps,
          cuts,
          async (pipeline, last, script, at) => {
            const job: Job = (left, right) =>
              build(pipeline, left, right).pipe(
                delayingStages[last],
                ds.toStreamElements(),
                withoutSignals,
              );
            expect(await restored(job, script, at)).toEqual(unbroken(job, script));
          },
        ),
        { numRuns: 40 },
      ));

    it('finishes the rounds of records that were in a loop', () =>
      fc.assert(
        fc.asyncProperty(fc.boolean(), steps, cuts, async (ordered, script, at) => {
          const job: Job = (left, right) =>
            left.pipe(
              ds.union(right),
              recordsOnly,
              ds.iterate((loop$: rx.Observable<Row>) => {
                const halve = (row: Row) =>
                  rx.timer(row.n).pipe(rx.map(() => ({ ...row, n: row.n >> 1 })));
                const halved = loop$.pipe(
                  ds.asyncMap(halve, { capacity: 2, ordered }),
                  ds.split(({ n }) => (n > 1 ? ['out', 'again'] : 'out')),
                );
                return {
                  feedback: halved.pipe(ds.select('again')),
                  output: halved.pipe(ds.select('out')),
                };
              }),
            );
          expect(sorted(await restored(job, script, at))).toEqual(sorted(unbroken(job, script)));
        }),
        { numRuns: 30 },
      ));

    it('gives the same records if each run has another parallelism', () => {
      const counts = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 3, maxLength: 3 });
      return fc.assert(
        fc.asyncProperty(
          nameIn(keyedStages),
          counts,
          steps,
          cuts,
          async (name, parallelism, script, at) => {
            const job: Job = (left, right, leg) =>
              merges
                .union(timings.elements(left), timings.elements(right))
                .pipe(
                  ds.partitionByKey(parallelism[leg], 'id'),
                  ds.perSubtask(keyedStages[name]),
                  ds.gather(),
                  ds.toStreamElements(),
                );
            expect(sorted(await restored(job, script, at))).toEqual(sorted(unbroken(job, script)));
          },
        ),
        { numRuns: 80 },
      );
    });
  },
);
