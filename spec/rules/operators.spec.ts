import * as rx from 'rxjs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { observe } from '../support/collect';
import { operators } from './families';
import { Reading, type Call, type Pipeline } from './Family';

const COUNT = 12;
const readings = () => Array.from({ length: COUNT }, (_, index) => new Reading(index));
const error = new Error('the very same');

/** Like `observe`, with a promise of the end, since sinks finish their I/O first. */
function start<T>(stream: rx.Observable<T>) {
  const end = new rx.AsyncSubject<void>();
  const seen = observe(stream.pipe(rx.finalize(() => end.complete())));
  return Object.assign(seen, { ended: rx.lastValueFrom(end, { defaultValue: undefined }) });
}

/** The outputs of a plain run, which the other runs must match. */
async function baseline(pipeline: Pipeline) {
  const values = await rx.lastValueFrom(rx.from(readings()).pipe(pipeline, rx.toArray()));
  expect(values).not.toEqual([]);
  return values;
}

function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** A source that gives the next reading on each `push`, and completes on the one after the last. */
function pushable() {
  const source = new rx.Subject<Reading>();
  const remaining = readings();
  const push = () => (remaining.length > 0 ? source.next(remaining.shift()!) : source.complete());
  const pushAll = () => readings().forEach(push);
  return { source, push, pushAll };
}

beforeEach(() => {
  const timers = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] as const;
  vi.useFakeTimers({ now: 0, toFake: [...timers, 'Date'] });
  vi.spyOn(console, 'log').mockImplementation(() => {});
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const cases = operators.flatMap(([name, { pipelines, ...traits }]) =>
  Object.entries(pipelines).map(([title, create]) => [name, title, create, traits] as const),
);

describe.each(cases)('%s, %s', (_name, _title, create, { whenEmpty = [], copiesRecords }) => {
  const build = async (call: Call = rx.identity) => create(call);

  it('frees the source and its timers on unsubscription', async () => {
    const { source, pushAll } = pushable();
    const seen = start(source.pipe(await build()));
    pushAll();
    expect(source.observed).toBe(true);
    seen.subscription.unsubscribe();
    expect([source.observed, vi.getTimerCount(), seen.errors]).toEqual([false, 0, []]);
  });

  it('stops a synchronous source mid-way', async () => {
    const stop = new rx.Subject<void>();
    let produced = 0;
    const source = new rx.Observable<Reading>((subscriber) => {
      while (!subscriber.closed && produced < 1000) {
        subscriber.next(new Reading(produced));
        if (++produced === 5) stop.next();
      }
    });
    await start(source.pipe(await build(), rx.takeUntil(stop))).ended;
    expect([produced, vi.getTimerCount()]).toEqual([5, 0]);
  });

  it('completes on an empty source', async () => {
    const seen = start(rx.EMPTY.pipe(await build()));
    await seen.ended;
    expect(seen).toMatchObject({ values: whenEmpty, errors: [], completed: true });
  });

  it('stays open on an endless source, and holds no timer while nothing is due', async () => {
    const { source, pushAll } = pushable();
    const seen = start(source.pipe(await build()));
    expect([seen.values, vi.getTimerCount()]).toEqual([[], 0]);
    pushAll();
    vi.advanceTimersByTime(60_000);
    expect([seen.completed, seen.errors, vi.getTimerCount()]).toEqual([false, [], 0]);
    seen.subscription.unsubscribe();
  });

  it.each([0, COUNT])('passes on the error of a source that fails after %i', async (count) => {
    const failure = rx.throwError(() => error);
    const seen = start(rx.concat(readings().slice(0, count), failure).pipe(await build()));
    await seen.ended;
    expect(seen.errors[0]).toBe(error);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('queues what its subscriber pushes into the source', async () => {
    const pipeline = await build();
    const { source, push, pushAll } = pushable();
    // Noted after the push, so that a nested delivery would come out of order.
    const seen = start(source.pipe(pipeline, rx.tap(push)));
    pushAll();
    push();
    await seen.ended;
    expect(seen.values).toEqual(await baseline(pipeline));
  });

  it('mutates no input and nothing that it has emitted', async () => {
    const pipeline = await build();
    const frozen = rx.from(deepFreeze(readings())).pipe(pipeline, rx.map(deepFreeze));
    expect(await rx.lastValueFrom(frozen.pipe(rx.toArray()))).toEqual(await baseline(pipeline));
  });

  it('keeps its state per subscription', async () => {
    const pipeline = await build();
    const inputs = [pushable(), pushable()];
    let subscriptions = 0;
    const stream = rx.defer(() => inputs[subscriptions++].source).pipe(pipeline);
    const runs = [start(stream), start(stream)];
    for (let round = 0; round <= COUNT; round++) for (const { push } of inputs) push();
    await Promise.all(runs.map((run) => run.ended));
    const expected = await baseline(pipeline);
    expect(runs.map((run) => run.values)).toEqual([expected, expected]);
  });

  if (copiesRecords) {
    it('keeps the class of the records that it copies', async () => {
      for (const value of await baseline(await build())) expect(value).toBeInstanceOf(Reading);
    });
  }

  if (create.length > 0) {
    it('fails with the error that its callback throws, and frees the source', async () => {
      const { source, pushAll } = pushable();
      const pipeline = await build(() => {
        throw error;
      });
      const seen = start(source.pipe(pipeline));
      pushAll();
      vi.advanceTimersByTime(60_000);
      await seen.ended;
      expect(seen.errors[0]).toBe(error);
      expect([source.observed, vi.getTimerCount()]).toEqual([false, 0]);
    });

    it('queues what its callback pushes into the source', async () => {
      const { source, push, pushAll } = pushable();
      const pushing: Call = (result) => (source.observed && push(), result);
      const seen = start(source.pipe(await build(pushing)));
      pushAll();
      push();
      await seen.ended;
      expect(seen.values).toEqual(await baseline(await build()));
    });
  }
});
