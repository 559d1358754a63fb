import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { concat, from, NEVER, of, pipe, Subject } from 'rxjs';
import {
  assignTimestamps,
  checkpointed,
  fromCollection,
  gather,
  memoryStorage,
  partitionByKey,
  rebalance,
} from 'rxjs-datastream';
import { perWorker, type WorkerLike } from 'rxjs-datastream/workers';
import { describe, expect, it } from 'vitest';
import { collect, observe } from '../../support/collect';
import { byShop, sales, windowTotals, type Sale } from './sales';
import { all, failureOf, inThreads } from './support';

const timed = assignTimestamps<Sale>('time', { maxOutOfOrderness: 20 });
const inOne = (create: () => WorkerLike) => pipe(rebalance<number>(1), perWorker(create), gather());
const endless = concat(of(1), NEVER);

describe('perWorker in Node threads', () => {
  it('gives each subtask one lasting thread, and ends them with the stream', async () => {
    const threads = inThreads('threadId');
    const ids = await all(of(1, 2, 3, 4, 5, 6).pipe(rebalance(2), perWorker(threads), gather()));
    expect([ids.length, new Set(ids).size, ids.includes(0)]).toEqual([6, 2, false]);
    expect(await Promise.all(threads.exits)).toHaveLength(2);
  });

  it('gives the results of one thread, per key in order, across a restore with more', async () => {
    const input = sales(20_000);
    const storage = memoryStorage();
    const threads = inThreads('windowTotals');
    const job = (parallelism: number) =>
      pipe(
        timed,
        partitionByKey(parallelism, 'shop'),
        perWorker<Sale>(threads),
        gather(),
        checkpointed({ storage }),
      );
    const source = new Subject<Sale>();
    const first = observe(source.pipe(job(2)));
    input.slice(0, 9_025).forEach((sale) => source.next(sale));
    first.subscription.unsubscribe();
    await Promise.all(threads.exits);
    await new Promise(setImmediate);
    const rest = await all(from(input.slice(9_025)).pipe(job(3)));
    const expected = collect(fromCollection(input).pipe(timed, windowTotals));
    expect(byShop([...first.values, ...rest])).toEqual(byShop(expected));
  });

  it('brings back an error with its stack, after the results before it', async () => {
    const threads = inThreads('throws');
    const seen = observe(of(1, 2, 3, 4).pipe(inOne(threads)));
    await Promise.all(threads.exits);
    expect(seen.values).toEqual([1, 2]);
    expect(seen.errors[0]).toBeInstanceOf(RangeError);
    expect(seen.errors[0]).toMatchObject({
      message: 'not three',
      code: 'THREE',
      stack: expect.stringMatching(/rejectThree .*thread\.ts/),
    });
  });

  it.each([
    ['ends', [4, 5, 6, 7], '4\n5\n6\n7\n'],
    ['fails', [1, 2, 3, 4], '1\n2\n3\n'],
  ])('passes on all that a worker printed before it %s', async (_, input, expected) => {
    const worker = inThreads('prints', { stdout: true })();
    observe(from(input).pipe(inOne(() => worker)));
    expect(await text(worker.stdout)).toBe(expected);
  });

  it('ends though nobody reads what a worker prints', async () => {
    const threads = inThreads('prints', { stdout: true });
    const input = Array.from({ length: 20_000 }, (_, i) => 1e9 + i);
    expect(await all(from(input).pipe(inOne(threads)))).toEqual(input);
  });

  it.each([
    ['exits', 'exited with code 7 while its subtask ran'],
    ['crashes', 'crashed: RangeError: not three'],
    ['servesNothing', 'exited with code 0 before its module called serveOperator'],
  ])('fails when the worker %s', async (behaviour, what) => {
    expect(await failureOf(endless.pipe(inOne(inThreads(behaviour))))).toMatchObject({
      code: 'WORKER_FAILED',
      message: expect.stringContaining(`perWorker: the worker of subtask 0 ${what}`),
    });
  });

  it('ends even a busy worker on unsubscription, and ignores messages of the user', async () => {
    const threads = inThreads('spins');
    const worker = threads();
    const seen = observe(
      endless.pipe(
        rebalance(1),
        perWorker(() => worker),
        gather(),
      ),
    );
    await new Promise<void>((resolve) =>
      worker.on('message', (m) => m === 'spinning' && resolve()),
    );
    seen.subscription.unsubscribe();
    await once(worker, 'exit');
    expect([seen.values, seen.errors]).toEqual([[], []]);
  });
});
