import fc from 'fast-check';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { checkpointed, execute, fromCollection, memoryStorage } from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { observe } from '../support/collect';
import { deferred, failure, keeping, openStorage, runAndStop, settle } from './support';

const all = <T>(stream: rx.Observable<T>) => rx.lastValueFrom(stream.pipe(rx.toArray()));
const total = () =>
  rx.pipe(
    ds.keyBy((_n: number) => 0),
    ds.sum(0),
  );

/** A sink that notes the steps of the two-phase commit. */
function notingSink(log: string[]) {
  return keeping<number>({
    kind: 'noting',
    save: () => void log.push('save'),
    prepare: async (id) => void log.push(`prepare ${id}`),
    commit: async (id) => void log.push(`commit ${id}`),
    dispose: async () => void log.push('dispose'),
  });
}

describe('a clean stop', () => {
  it('goes on where it left off', async () => {
    const storage = memoryStorage();
    expect(await runAndStop([1, 2], total(), { storage })).toEqual([1, 3]);
    expect(await runAndStop([3], total(), { storage })).toEqual([6]);
  });

  it('loses and repeats nothing, wherever in a record the subscriber leaves', async () => {
    const thrice = ds.flatMap((n: number) => [n, n, n]);
    const throughRxjs = ds.stateless(rx.mergeMap((n: number) => [n, n, n]));
    const stops = fc.array(fc.integer({ min: 1, max: 5 }));
    await fc.assert(
      fc.asyncProperty(stops, fc.constantFrom(thrice, throughRxjs), async (counts, expand) => {
        const plain = fromCollection([1, 2, 3, 4]).pipe(expand, total());
        const job = plain.pipe(checkpointed({ storage: memoryStorage() }));
        const output: number[] = [];
        for (const count of [...counts, Infinity]) {
          output.push(...(await all(job.pipe(rx.take(count)))));
          await settle();
        }
        expect(output).toEqual(await all(plain));
      }),
    );
  });

  it('commits sinks, also behind a fork that has finished, before done resolves', async () => {
    const log: string[] = [];
    const { storage } = openStorage((id) => void log.push(`write ${id}`));
    const parts = fromCollection([1]).pipe(
      notingSink(log),
      ds.split(() => ['a']),
    );
    await execute([parts.pipe(ds.select('a')), parts.pipe(ds.select('b'))], {
      checkpoints: { storage },
    }).done;
    expect(log).toEqual(['save', 'prepare 1', 'write 1', 'commit 1', 'dispose']);
  });

  it('waits for the checkpoint under way, and then takes the last', async () => {
    const log: string[] = [];
    const write = deferred();
    const { storage } = openStorage(() => write.promise);
    const source = new rx.Subject<number>();
    const abort = new AbortController();
    const job = execute(source.pipe(notingSink(log)), {
      checkpoints: { storage },
      signal: abort.signal,
    });
    void job.checkpoint();
    abort.abort();
    await settle();
    expect([log, source.observed]).toEqual([['save', 'prepare 1'], false]);
    write.resolve();
    await job.done;
    expect(log.slice(2)).toEqual(['commit 1', 'save', 'prepare 2', 'commit 2', 'dispose']);
  });

  it('stores nothing if the job never started', async () => {
    const { storage, stored } = openStorage();
    const job = execute(rx.NEVER, { checkpoints: { storage }, signal: AbortSignal.abort() });
    await job.done;
    expect(stored.size).toBe(0);
    await expect(job.checkpoint()).rejects.toMatchObject(failure('INVALID_STATE'));
  });

  it('lets the next run wait for the storage', async () => {
    const storage = memoryStorage();
    const job = fromCollection([1, 2, 3]).pipe(total(), checkpointed({ storage }));
    expect(await all(rx.concat(job.pipe(rx.take(1)), job))).toEqual([1, 3, 6]);
  });
});

describe('timing', () => {
  it('takes one every interval and for each trigger, and keeps the last few', () => {
    const scheduler = new rx.VirtualTimeScheduler(undefined, 35);
    const { storage, stored } = openStorage();
    const times: number[] = [];
    const onCheckpoint = () => times.push(scheduler.now());
    const trigger = rx.timer(13, scheduler);
    const options = { storage, interval: 10, keep: 2, trigger, scheduler, onCheckpoint };
    rx.NEVER.pipe(checkpointed(options)).subscribe();
    scheduler.flush();
    expect([times, [...stored.keys()]]).toEqual([
      [10, 13, 23, 33],
      [3, 4],
    ]);
  });

  it('lets a request that comes during a record wait for its end', async () => {
    const log: unknown[] = [];
    const source = new rx.Subject<number>();
    const stream = source.pipe(
      ds.flatMap((n) => [n, n + 1]),
      keeping({ kind: 'probe', save: () => void log.push('save') }),
      ds.addSink((n) => void (log.push(n) === 1 && job.checkpoint())),
    );
    const job = execute(stream, { checkpoints: { storage: memoryStorage(), interval: Infinity } });
    source.next(1);
    await settle();
    expect(log).toEqual([1, 2, 'save']);
  });

  it('interrupts a synchronous source that would never end', async () => {
    function* forEver() {
      for (;;) yield 1;
    }
    const onCheckpoint = vi.fn(() => job.cancel());
    const checkpoints = { storage: memoryStorage(), interval: 1, onCheckpoint };
    const job: ds.Job = execute(fromCollection(forEver()), { checkpoints });
    await job.done;
    expect(onCheckpoint).toHaveBeenCalledTimes(2);
  });

  it('refuses a request to a job without checkpoints', async () => {
    await expect(execute(rx.EMPTY).checkpoint()).rejects.toMatchObject(failure('INVALID_STATE'));
  });
});

describe('a failure', () => {
  it('takes no checkpoint, so that retry goes back to the last', async () => {
    const trigger = new rx.Subject<void>();
    let hasFailed = false;
    const job = fromCollection([1, 2, 3, 4]).pipe(
      total(),
      ds.addSink((sum) => {
        if (sum === 3) trigger.next();
        if (sum === 10 && !hasFailed) throw (hasFailed = true);
      }),
      checkpointed({ storage: memoryStorage(), trigger }),
    );
    expect(await all(job.pipe(rx.retry(1)))).toEqual([1, 3, 6, 6, 10]);
  });

  it('of a write fails the job, and commits nothing', async () => {
    const log: string[] = [];
    const cause = new Error('ENOSPC: no space left on device');
    const { storage } = openStorage(() => Promise.reject(cause));
    const job = execute(rx.NEVER.pipe(notingSink(log)), { checkpoints: { storage } });
    const expected = { ...failure('CHECKPOINT_FAILED', 'execute'), cause };
    await expect(Promise.all([job.checkpoint(), job.done])).rejects.toMatchObject(expected);
    await expect(job.done).rejects.toThrow('checkpoint 1 was not stored: ENOSPC');
    expect(log).toEqual(['save', 'prepare 1', 'dispose']);
  });

  it('of a prepare stores nothing', async () => {
    const { storage, stored } = openStorage();
    const error = new Error('no flush');
    const stream = rx.EMPTY.pipe(keeping({ kind: 'sink', prepare: () => Promise.reject(error) }));
    await expect(execute(stream, { checkpoints: { storage } }).done).rejects.toBe(error);
    expect(stored.size).toBe(0);
  });

  it('after unsubscription is a warning', async () => {
    const { storage } = openStorage(() => Promise.reject(new Error('full')));
    await expect(runAndStop([1], total(), { storage })).rejects.toThrow(/while it stopped.*full/);
  });

  it('to read any checkpoint, or one of a later format, never starts empty', async () => {
    const { storage, stored } = openStorage();
    stored.set(1, { id: 1 });
    const run = () => runAndStop([1], total(), { storage });
    await expect(run()).rejects.toMatchObject(failure('CHECKPOINT_DAMAGED'));
    stored.set(2, { version: 2 });
    await expect(run()).rejects.toThrow('checkpoint 2 has format 2');
  });
});

describe('a job that had completed', () => {
  const windowed = () =>
    rx.pipe(
      ds.assignTimestamps((n: number) => n),
      ds.windowAll(ds.tumbling(10)),
      ds.sum(0),
    );

  it('emits nothing for the same input, and goes on with more', async () => {
    const storage = memoryStorage();
    const run = (input: number[]) =>
      all(fromCollection(input).pipe(total(), checkpointed({ storage })));
    expect([await run([1, 2]), await run([1, 2]), await run([1, 2, 3])]).toEqual([[1, 3], [], [6]]);
  });

  it('refuses records after the end of event time', async () => {
    const storage = memoryStorage();
    const run = (input: number[]) =>
      all(fromCollection(input).pipe(windowed(), checkpointed({ storage })));
    expect([await run([1, 2]), await run([1, 2])]).toEqual([[3], []]);
    await expect(run([1, 2, 30])).rejects.toThrow('sum#1: got 30, but its input had ended');
  });

  it('completes only when its last checkpoint is stored', async () => {
    const write = deferred();
    const { storage } = openStorage(() => write.promise);
    const seen = observe(rx.of(1).pipe(checkpointed({ storage })));
    await settle();
    expect(seen.completed).toBe(false);
    write.resolve();
    await settle();
    expect(seen.completed).toBe(true);
  });
});
