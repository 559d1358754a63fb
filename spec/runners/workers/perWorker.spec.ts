import fc from 'fast-check';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { perWorker, serveOperator, type PerWorkerOptions } from 'rxjs-datastream/workers';
import { describe, expect, it, vi } from 'vitest';
import { collect, observe } from '../../support/collect';
import { byShop, sales, windowTotals, type Sale } from './sales';
import { all, failureOf, inThisThread } from './support';

const timed = ds.assignTimestamps<Sale>('time', { maxOutOfOrderness: 20 });

const through = <T, R>(
  operator: (subtask: ds.Subtask<T>) => rx.Observable<R>,
  parallelism = 1,
  options?: PerWorkerOptions,
) =>
  rx.pipe(ds.rebalance<T>(parallelism), perWorker<R>(inThisThread(operator), options), ds.gather());

async function turns(count: number) {
  while (count-- > 0) await new Promise(setImmediate);
}

describe('perWorker', () => {
  it('equals one thread, late records and a second window included', () => {
    const sizes = [fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 40 }), fc.nat(400)];
    const overAll = (totals$: rx.Observable<Sale>) =>
      totals$.pipe(ds.windowAll(ds.tumbling(1000)), ds.aggregate(ds.agg.sum('amount')));
    const property = fc.asyncProperty(fc.tuple(...sizes), async ([workers, batchSize, count]) => {
      const source = ds.fromCollection(sales(count)).pipe(timed);
      const totals = source.pipe(
        ds.partitionByKey(workers, 'shop'),
        perWorker<Sale>(inThisThread(windowTotals), { batchSize }),
        ds.gather(),
      );
      expect(byShop(await all(totals))).toEqual(byShop(collect(source.pipe(windowTotals))));
      expect(await all(overAll(totals))).toEqual(collect(overAll(source.pipe(windowTotals))));
    });
    return fc.assert(property, { numRuns: 40 });
  });

  it('carries timestamps, watermarks and idleness both ways', async () => {
    const elements: ds.StreamElement<string>[] = [
      ds.record('a', 0),
      ds.watermark(1),
      { kind: 'idle' },
      { kind: 'active' },
      ds.record('b'),
    ];
    const source = rx.from(elements).pipe(ds.fromStreamElements());
    expect(await all(source.pipe(through(rx.identity), ds.toStreamElements()))).toEqual(
      collect(source.pipe(ds.toStreamElements())),
    );
  });

  it('tells the factory and the operator which subtask they have', async () => {
    const create = vi.fn(
      inThisThread((subtask) =>
        subtask.pipe(rx.map(() => `${subtask.index}/${subtask.parallelism}`)),
      ),
    );
    const places = await all(rx.of(1, 2).pipe(ds.rebalance(2), perWorker(create), ds.gather()));
    expect(places.sort()).toEqual(['0/2', '1/2']);
    expect(create.mock.calls).toEqual([0, 1].map((index) => [{ index, parallelism: 2 }]));
  });

  it('passes on what the worker emits later, with no further input', async () => {
    const source = rx.concat(rx.of('a'), rx.NEVER);
    expect(await rx.firstValueFrom(source.pipe(through(rx.delay(1))))).toBe('a');
  });

  it('frees the source and the workers when their operators complete first', async () => {
    const source = new rx.Subject<number>();
    const workers = inThisThread(rx.take(1));
    const results = all(source.pipe(ds.rebalance(2), perWorker(workers), ds.gather()));
    [1, 2, 3].forEach((n) => source.next(n));
    expect((await results).sort()).toEqual([1, 2]);
    expect([source.observed, workers.running]).toEqual([false, 0]);
  });

  it('keeps a loop open while a record is with a worker', async () => {
    const loop = ds.iterate((loop$: rx.Observable<number>) => ({
      feedback: loop$.pipe(
        ds.filter((n) => n < 20),
        through(
          ds.map((n: number) => n * 2),
          2,
        ),
      ),
      output: loop$.pipe(ds.filter((n) => n >= 20)),
    }));
    expect((await all(rx.of(1, 3).pipe(loop))).sort()).toEqual([24, 32]);
  });

  it('waits for the watermarks of workers that assign timestamps, if it is told of them', async () => {
    const source = ds.fromCollection(sales(300).map((sale, i) => ({ ...sale, time: i * 10 })));
    const counts = rx.pipe(ds.windowAll(ds.tumbling(1000)), ds.aggregate(ds.agg.count()));
    const results = await all(source.pipe(through(timed, 2, { eventTime: true }), counts));
    expect(results.map(({ value }) => value)).toEqual([100, 100, 100]);
    expect((await failureOf(source.pipe(through(timed)))).message).toContain('eventTime');
  });
});

describe('flow control', () => {
  function gated() {
    let open!: () => void;
    const gate = new Promise<void>((resolve) => (open = resolve));
    return { open, slow: ds.asyncMap((n: number) => gate.then(() => n), { capacity: 1 }) };
  }

  it.each(['in', 'after'])('pauses the source while a buffer %s the worker is full', async (at) => {
    const { open, slow } = gated();
    let read = 0;
    function* numbers() {
      while (read < 2000) yield read++;
    }
    const [inside, after] = at === 'in' ? [slow, rx.identity] : [rx.identity, slow];
    const source = ds.fromCollection(numbers());
    const results = all(source.pipe(through<number, number>(inside, 1, { batchSize: 10 }), after));
    await turns(100);
    expect(read).toBeLessThanOrEqual(200);
    open();
    expect(await results).toEqual(Array.from({ length: 2000 }, (_, n) => n));
  });

  it('fills batches from a source that emits one record per microtask', async () => {
    const worker = inThisThread(rx.identity)();
    const post = vi.spyOn(worker, 'postMessage');
    async function* numbers() {
      for (let n = 0; n < 5000; n++) yield n;
    }
    const subtasks = ds.fromCollection(numbers()).pipe(ds.rebalance(1));
    expect(
      await all(
        subtasks.pipe(
          perWorker(() => worker),
          ds.gather(),
        ),
      ),
    ).toHaveLength(5000);
    expect(post.mock.calls.length).toBeLessThan(100);
  });

  it('fails past its limit for a source that cannot wait', async () => {
    const error = await failureOf(rx.range(2_000_000).pipe(through(rx.identity)));
    expect(error).toMatchObject({ code: 'LIMIT_EXCEEDED', operator: 'perWorker' });
  });
});

describe('errors', () => {
  it('names an input that cannot be sent', async () => {
    const order = { id: 7, lines: [{ price: () => 1 }] };
    expect(await failureOf(rx.of({ id: 6 }, order).pipe(through(rx.identity)))).toMatchObject({
      code: 'INVALID_RECORD',
      message: expect.stringMatching(
        /^perWorker: a function .* record\.lines\[0\]\.price of {"id":7/,
      ),
    });
  });

  it('names a result that cannot be sent', async () => {
    const promising = ds.map(() => new Map([['k', Promise.resolve()]]));
    const error = await failureOf(rx.of(1).pipe(through(promising)));
    expect(error).toBeInstanceOf(ds.DataStreamError);
    expect(error.message).toMatch(/^serveOperator: an instance of Promise .* record\.get\("k"\)/);
  });

  it('keeps the name and the cause of an error, and a thrown value that is none', async () => {
    const throwing = (error: unknown) =>
      failureOf(rx.of(1).pipe(through(() => rx.throwError(() => error))));
    const error = Object.assign(new Error('no', { cause: new TypeError('why') }), { name: 'Mine' });
    const back = await throwing(error);
    expect([back.name, back.message, back.stack]).toEqual(['Mine', 'no', error.stack]);
    expect(back.cause).toBeInstanceOf(TypeError);
    expect(await throwing({ status: 404 })).toEqual({ status: 404 });
  });

  it('ends all workers when one fails', async () => {
    const workers = inThisThread((subtask) =>
      subtask.index ? rx.throwError(() => 'no') : subtask,
    );
    expect(await failureOf(rx.NEVER.pipe(ds.rebalance(3), perWorker(workers), ds.gather()))).toBe(
      'no',
    );
    expect(workers.running).toBe(0);
  });

  it.each([
    ['no worker', () => () => ({}) as never, 'It must return a new Worker'],
    [
      'the same worker twice',
      (one = inThisThread(rx.identity)()) =>
        () =>
          one,
      'two subtasks',
    ],
    ['an operator that gives no Observable', () => inThisThread(() => 1 as never), 'gave 1'],
  ])('refuses %s', async (_, factory, text) => {
    const stream = rx.NEVER.pipe(ds.rebalance(2), perWorker(factory()), ds.gather());
    expect(await failureOf(stream)).toMatchObject({
      code: 'INVALID_RESULT',
      message: expect.stringContaining(text),
    });
  });

  it('asks for a partitioner', () => {
    const { errors } = observe(
      rx.of<never[]>(1 as never).pipe(perWorker(inThisThread(rx.identity))),
    );
    expect(errors).toMatchObject([{ code: 'INVALID_RECORD', operator: 'perWorker' }]);
  });

  it('refuses to serve outside a worker, or with bad arguments', () => {
    expect(() => serveOperator(rx.identity)).toThrow('serveOperator: this is not a worker');
    expect(() => serveOperator(1 as never)).toThrow('the operator must be a function');
    expect(() => serveOperator(rx.identity, { port: {} as never })).toThrow('port must be');
    expect(() => serveOperator(rx.identity, { discard: 'a' as never })).toThrow('discard must be');
  });
});
