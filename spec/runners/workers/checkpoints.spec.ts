import fc from 'fast-check';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { perWorker, type WorkerLike } from 'rxjs-datastream/workers';
import { describe, expect, it } from 'vitest';
import { keeping, openStorage } from '../../checkpoints/support';
import { collect } from '../../support/collect';
import { byShop, runningTotals, sales, windowTotals, type Sale } from './sales';
import { inThisThread } from './support';

const timed = ds.assignTimestamps<Sale>('time', { maxOutOfOrderness: 20 });

const keyed = (parallelism: number, create: () => WorkerLike) =>
  rx.pipe(
    ds.partitionByKey<Sale>(parallelism, 'shop'),
    perWorker<Sale>(create, { batchSize: 8 }),
    ds.gather(),
  );

/** A job on a source that cannot wait. `cuts` has the number of results at each checkpoint. */
function start<R>(pipeline: rx.OperatorFunction<Sale, R>, storage: ds.CheckpointStorage) {
  const source = new rx.Subject<Sale>();
  const results: R[] = [];
  const cuts: number[] = [];
  const stream = source.pipe(
    pipeline,
    keeping<R>({ kind: 'probe', prepare: () => void cuts.push(results.length) }),
    ds.map((result) => results.push(result)),
  );
  const job = ds.execute(stream, { checkpoints: { storage, interval: Infinity } });
  const push = (input: readonly Sale[]) => input.forEach((sale) => source.next(sale));
  const finish = (input: readonly Sale[], end: () => void = () => source.complete()) => {
    push(input);
    end();
    return job.done.then(() => results);
  };
  const stop = (input: readonly Sale[]) => finish(input, job.cancel);
  return { job, push, finish, stop, results, cuts };
}

/** Takes a checkpoint while `during` arrives, and then loses everything after it. */
async function crash(pipeline: rx.OperatorFunction<Sale, Sale>, before: Sale[], during: Sale[]) {
  const { storage, stored } = openStorage();
  const run = start(pipeline, storage);
  run.push(before);
  const checkpoint = run.job.checkpoint();
  await Promise.resolve();
  run.push(during);
  await checkpoint;
  const uninterrupted = await run.finish([]);
  stored.delete(2);
  return { storage, committed: uninterrupted.slice(0, run.cuts[0]), uninterrupted };
}

describe('checkpoints of workers', () => {
  const input = sales(300);
  const twoStages = (sales$: rx.Observable<Sale>) => sales$.pipe(windowTotals, runningTotals);
  const expected = (count = input.length) =>
    byShop(collect(rx.from(input.slice(0, count)).pipe(timed, twoStages)));
  const inWorkers = (first: number, second = first) =>
    rx.pipe(
      timed,
      keyed(first, inThisThread(windowTotals)),
      keyed(second, inThisThread(runningTotals)),
    );
  const workers = fc.integer({ min: 1, max: 4 });

  it('go on after a cancellation at any parallelism', () => {
    const parallelisms = fc.tuple(workers, workers, workers, workers);
    const property = fc.asyncProperty(fc.nat(300), parallelisms, async (cut, [a, b, c, d]) => {
      const storage = ds.memoryStorage();
      const before = await start(inWorkers(a, b), storage).stop(input.slice(0, cut));
      const after = await start(inWorkers(c, d), storage).finish(input.slice(cut));
      expect(byShop([...before, ...after])).toEqual(expected());
    });
    return fc.assert(property, { numRuns: 40 });
  });

  it('lose and repeat nothing of what arrives between the barrier and the cut', () => {
    const property = fc.asyncProperty(fc.nat(150), fc.nat(100), workers, async (a, b, count) => {
      const run = await crash(inWorkers(count), input.slice(0, a), input.slice(a, a + b));
      expect(byShop(run.uninterrupted)).toEqual(expected(a + b));
      const after = await start(inWorkers(count), run.storage).finish(input.slice(a + b));
      expect(byShop([...run.committed, ...after])).toEqual(expected());
    });
    return fc.assert(property, { numRuns: 40 });
  });

  it('refuse another parallelism while records are in flight, until a run is cancelled', async () => {
    const { storage, committed } = await crash(
      inWorkers(2),
      input.slice(0, 99),
      input.slice(99, 120),
    );
    await expect(start(inWorkers(3), storage).job.done).rejects.toThrow('holds 21 records');
    const between = await start(inWorkers(2), storage).stop([]);
    const after = await start(inWorkers(3), storage).finish(input.slice(120));
    expect(byShop([...committed, ...between, ...after])).toEqual(expected());
  });

  it('pause a source that can wait, so that any of them restores at another parallelism', async () => {
    const { storage, stored } = openStorage();
    const run = (count: number, onResult: () => void = () => {}) => {
      const results: Sale[] = [];
      const cuts: number[] = [];
      const stream = ds.fromCollection(input).pipe(
        inWorkers(count),
        keeping<Sale>({ kind: 'probe', prepare: () => void cuts.push(results.length) }),
        ds.map((result) => results.push(result) === 1 && onResult()),
      );
      return { results, cuts, job: ds.execute(stream, { checkpoints: { storage } }) };
    };
    const first = run(2, () => void first.job.checkpoint());
    await first.job.done;
    stored.delete(2);
    const second = run(3);
    await second.job.done;
    expect(second.results).not.toEqual([]);
    expect(byShop([...first.results.slice(0, first.cuts[0]), ...second.results])).toEqual(
      expected(),
    );
  });

  it('hold back what a worker emits after its snapshot', async () => {
    const storage = ds.memoryStorage();
    const late = ds.asyncMap((sale: Sale) => new Promise<Sale>((r) => setImmediate(r, sale)));
    const pipeline = keyed(2, inThisThread(late));
    const before = await start(pipeline, storage).stop(input);
    const after = await start(pipeline, storage).finish([]);
    expect(after).not.toEqual([]);
    expect(byShop([...before, ...after])).toEqual(byShop(input));
  });

  it('reach sinks in the worker, and end the worker after the last', async () => {
    const calls: string[] = [];
    const note = (step: string) => (id: number) => void calls.push(`${step} ${id}`);
    const sink = keeping<Sale>({ kind: 'probe', prepare: note('prepare'), commit: note('commit') });
    const create = inThisThread(sink);
    const run = start(keyed(1, create), ds.memoryStorage());
    await run.job.checkpoint();
    await run.finish(input);
    expect(calls).toEqual(['prepare 1', 'commit 1', 'prepare 2', 'commit 2']);
    expect(create.running).toBe(0);
  });

  it('keep the classes that the worker lists, and fail on others', async () => {
    class Tally {
      constructor(readonly count: number) {}
      plusOne() {
        return new Tally(this.count + 1);
      }
    }
    const counting = (sales$: rx.Observable<Sale>) =>
      sales$.pipe(
        ds.keyBy('shop'),
        ds.fold(new Tally(0), (tally) => tally.plusOne()),
      );
    const storage = ds.memoryStorage();
    const listed = keyed(1, inThisThread(counting, { classes: { Tally } }));
    await start(listed, storage).stop([input[0]]);
    expect(await start(listed, storage).stop([input[0]])).toEqual([{ count: 2 }]);
    const unlisted = start(keyed(1, inThisThread(counting)), ds.memoryStorage());
    await expect(unlisted.stop([input[0]])).rejects.toMatchObject({ code: 'NOT_CHECKPOINTABLE' });
  });

  it('refuse a changed operator, unless the worker gives its state up', async () => {
    const storage = ds.memoryStorage();
    await start(keyed(2, inThisThread(runningTotals)), storage).stop(input);
    const changed = (discard: string[]) =>
      start(keyed(2, inThisThread(rx.identity, { discard })), storage).finish([input[0]]);
    await expect(changed([])).rejects.toThrow("{ discard: ['stage/sum#1'] }");
    expect(await changed(['stage/sum#1'])).toEqual([input[0]]);
  });

  it('refuse to move keys that were not routed by key', async () => {
    const storage = ds.memoryStorage();
    const dealt = (count: number) =>
      rx.pipe(ds.rebalance<Sale>(count), perWorker(inThisThread(runningTotals)), ds.gather());
    await start(dealt(2), storage).stop(input);
    await expect(start(dealt(3), storage).job.done).rejects.toThrow('not routed by partitionByKey');
  });

  it('refuse an RxJS operator whose state they cannot see', async () => {
    const { job } = start(keyed(1, inThisThread(rx.take(1))), ds.memoryStorage());
    await expect(job.done).rejects.toMatchObject({ code: 'NOT_CHECKPOINTABLE' });
  });
});
