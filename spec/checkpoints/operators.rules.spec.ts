import * as rx from 'rxjs';
import { checkpointed, DataStreamError, memoryStorage } from 'rxjs-datastream';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { operators } from '../rules/families';
import { Reading, type Pipeline } from '../rules/Family';
import { observe } from '../support/collect';

const COUNT = 12;
const readings = Array.from({ length: COUNT }, (_, index) => new Reading(index));

/**
 * Their pipelines read a second source that cannot replay, write to real files and sockets, or wait
 * for a worker's messages. Each is cut in specs of its own.
 */
const NOT_RUN = /^(join|intervalJoin|write\w+|perWorker)$/;

/** Checkpoints refuse all their pipelines: for the operator itself, or an RxJS one that is beside it. */
const ALL_REFUSED = [
  ...['checkpointed', 'keyBy', 'perKey'],
  // These are cut in restore.property.spec.ts, as the joins are.
  ...['broadcast', 'partitionByKey', 'partitionCustom', 'perSubtask', 'rebalance', 'rescale'],
  ...['shuffle', 'fromStreamElements'],
];

beforeEach(() => {
  const timers = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] as const;
  vi.useFakeTimers({ now: 0, toFake: [...timers, 'Date'] });
  vi.spyOn(console, 'log').mockImplementation(() => {});
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const settle = () => new Promise((resolve) => setImmediate(resolve));

/** Feeds the readings to `pipeline`, stopping and restoring it before each index in `cuts`. */
async function run(build: () => Pipeline | Promise<Pipeline>, cuts: readonly number[]) {
  const options = { storage: memoryStorage(), interval: Infinity, classes: { Reading } };
  const values: unknown[] = [];
  for (const [leg, from] of [0, ...cuts].entries()) {
    const source = new rx.Subject<Reading>();
    const seen = observe(source.pipe(await build(), checkpointed(options)));
    await settle();
    for (const reading of readings.slice(from, cuts[leg])) source.next(reading);
    if (leg === cuts.length) source.complete();
    await settle();
    seen.subscription.unsubscribe();
    await settle();
    if (seen.errors.length > 0) throw seen.errors[0];
    values.push(...seen.values);
  }
  return values;
}

function unlessRefused(error: unknown): undefined {
  if (error instanceof DataStreamError && error.code === 'NOT_CHECKPOINTABLE') return undefined;
  throw error;
}

// Every operator must have a pipeline in the rules, so none can forget `task.keep`.
describe.each(operators.filter(([name]) => !NOT_RUN.test(name)))('%s', (name, { pipelines }) => {
  it('gives the unbroken output wherever it is stopped and restored', async () => {
    const everywhere = Array.from({ length: COUNT + 1 }, (_, index) => index);
    let isAccepted = false;
    for (const [title, create] of Object.entries(pipelines)) {
      const build = () => create(rx.identity);
      const unbroken = await run(build, []).catch(unlessRefused);
      if (!unbroken) continue;
      isAccepted = true;
      expect(unbroken, title).not.toEqual([]);
      for (const cuts of [...everywhere.map((cut) => [cut]), everywhere]) {
        expect(await run(build, cuts), `${title}, cut at ${cuts}`).toEqual(unbroken);
      }
    }
    expect(isAccepted).toBe(!ALL_REFUSED.includes(name));
  });
});
