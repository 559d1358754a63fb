import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { observe } from '../support/collect';

type Pair = readonly [key: string, time: number];

let storage: ds.CheckpointStorage;

beforeEach(() => {
  storage = ds.memoryStorage();
  vi.useFakeTimers({ now: 0, toFake: ['setInterval', 'clearInterval', 'Date'] });
});

afterEach(() => void vi.useRealTimers());

/** One run of a job: it takes `input`, lets `millis` pass, and is stopped. */
async function run<T, R>(
  pipeline: (source: rx.Observable<T>) => rx.Observable<R>,
  input: readonly T[],
  millis = 0,
) {
  const source = new rx.Subject<T>();
  const seen = observe(source.pipe(pipeline, ds.checkpointed({ storage, interval: Infinity })));
  await new Promise(setImmediate);
  for (const value of input) source.next(value);
  vi.advanceTimersByTime(millis);
  seen.subscription.unsubscribe();
  await new Promise(setImmediate);
  if (seen.errors.length > 0) throw seen.errors[0];
  return seen.values;
}

const keyed = (source: rx.Observable<Pair>) => source.pipe(ds.assignTimestamps(1), ds.keyBy(0));
const mismatch = { code: 'CHECKPOINT_MISMATCH' };

describe('time that passes while a job is down', () => {
  it('fires each timer that came due once, in the order in which they were set', async () => {
    const reminders = (source: rx.Observable<Pair>) =>
      keyed(source).pipe(
        ds.keyedProcess({
          processElement: ([, time], ctx) => ctx.timerService.registerProcessingTimeTimer(time),
          onTimer: (time, ctx) => [`${ctx.key}${time}`],
        }),
      );
    expect(
      await run(reminders, [
        ['a', 20],
        ['b', 10],
        ['a', 10],
        ['a', 9000],
      ]),
    ).toEqual([]);
    vi.setSystemTime(5000);
    expect(await run(reminders, [])).toEqual(['b10', 'a10', 'a20']);
    expect(await run(reminders, [], 5000)).toEqual(['a9000']);
  });

  it.each([
    ['tumbling', ds.tumbling(100, { time: 'processing' }), [2]],
    ['sliding', ds.sliding(100, 50, { time: 'processing' }), [2, 2]],
    ['session', ds.session(100, { time: 'processing' }), [2]],
  ])('fires %s windows that ended, once', async (_name, assigner, expected) => {
    const sums = (source: rx.Observable<number>) => source.pipe(ds.windowAll(assigner), ds.sum(0));
    await run(sums, [1, 1]);
    vi.setSystemTime(5000);
    expect(await run(sums, [])).toEqual(expected);
    expect(await run(sums, [], 5000)).toEqual([]);
  });

  it('expires state by the deadlines that it had', async () => {
    const seen = ds.listState<number>('seen', { ttl: 100 });
    const lists = (source: rx.Observable<Pair>) =>
      keyed(source).pipe(
        ds.keyedProcess(([, n], ctx) => (ctx.getState(seen).add(n), [ctx.getState(seen).get()])),
      );
    await run(lists, [['a', 1]], 60);
    await run(lists, [['a', 2]]);
    vi.setSystemTime(100);
    expect(await run(lists, [['a', 3]])).toEqual([[2, 3]]);
  });

  it('does not bring back the elements of a list that had expired', async () => {
    const seen = ds.listState<number>('seen', { ttl: 100 });
    const lists = (source: rx.Observable<number[]>) =>
      source.pipe(
        ds.keyBy(() => 'k'),
        ds.keyedProcess((ns, ctx) => (ctx.getState(seen).addAll(ns), [ctx.getState(seen).get()])),
      );
    await run(lists, [[1]], 60);
    await run(lists, [[2, 3, 4]], 60);
    expect(await run(lists, [[5]], 40)).toEqual([[2, 3, 4, 5]]);
    expect(await run(lists, [[]])).toEqual([[5]]);
  });

  it('is not silence, but a restored stream goes on advancing when quiet', async () => {
    const timed = rx.pipe(
      ds.assignTimestamps<Pair>(1, { advanceWhenQuiet: 100 }),
      ds.toStreamElements(),
    );
    await run(timed, [['a', 11]]);
    vi.setSystemTime(5000);
    expect(await run(timed, [], 100)).toEqual([ds.watermark(110)]);
  });
});

describe('a restored operator', () => {
  it('sends the periodic watermark that it owed', async () => {
    const timed = rx.pipe(ds.assignTimestamps<Pair>(1, { interval: 100 }), ds.toStreamElements());
    await run(timed, [['a', 11]]);
    expect(await run(timed, [], 100)).toEqual([ds.watermark(10)]);
  });

  it('wakes from idleness through a fork', async () => {
    const forked = (source: rx.Observable<Pair>) =>
      source.pipe(
        ds.assignTimestamps(1, { idleTimeout: 100 }),
        ds.split(() => 'all'),
        ds.select('all'),
        ds.toStreamElements(),
        ds.map(({ kind }) => kind),
      );
    expect(await run(forked, [], 100)).toEqual(['idle']);
    expect(await run(forked, [['a', 1]])).toEqual(['record', 'active', 'watermark']);
  });

  it('wakes with its first record if it is a source function that was idle', async () => {
    const running = (emit: (ctx: ds.SourceContext<number>) => void) => () =>
      ds
        .addSource<number>((ctx) => (emit(ctx), new Promise(() => {})))
        .pipe(
          ds.split(() => 'all'),
          ds.select('all'),
          ds.toStreamElements(),
          ds.map(({ kind }) => kind),
        );
    const resting = running((ctx) => ctx.markAsTemporarilyIdle());
    const waking = running((ctx) => ctx.collect(1));
    expect(await run(resting, [])).toEqual(['idle']);
    expect(await run(waking, [])).toEqual(['active', 'record']);
  });

  it('keeps state that its function does not ask for in that run', async () => {
    const last = (source: rx.Observable<Pair>) =>
      keyed(source).pipe(
        ds.keyedProcess(([key, n], ctx) => {
          const state = ctx.getState(ds.valueState<number>(key));
          const before = state.value();
          state.update(n);
          return [before];
        }),
      );
    await run(last, [['a', 1]]);
    await run(last, [['b', 2]]);
    expect(
      await run(last, [
        ['b', 3],
        ['a', 4],
      ]),
    ).toEqual([2, 1]);
  });

  it('keeps the state of each window for its late firings', async () => {
    const firings = ds.valueState<number>('firings');
    const numbered = (source: rx.Observable<Pair>) =>
      keyed(source).pipe(
        ds.window(ds.tumbling(10), { allowedLateness: 100 }),
        ds.processWindow((_key, { window, windowState }) => {
          const state = windowState(firings);
          state.update((state.value() ?? 0) + 1);
          return [`${window.start}: ${state.value()}`];
        }),
      );
    expect(
      await run(numbered, [
        ['a', 1],
        ['a', 11],
        ['a', 2],
        ['a', 21],
      ]),
    ).toEqual(['0: 1', '0: 2', '10: 1']);
    expect(
      await run(numbered, [
        ['a', 3],
        ['a', 12],
      ]),
    ).toEqual(['0: 3', '10: 2']);
  });

  it('shows its table again without new input', async () => {
    const table = ds.latestByKey((pair: Pair) => pair[0]);
    await run(table, [['a', 1]], 16);
    expect(await run(table, [], 16)).toEqual([new Map([['a', ['a', 1]]])]);
  });
});

describe('state that no longer fits', () => {
  const job =
    (
      assigner: ds.WindowAssigner,
      options = {},
      n: ds.Aggregator<Pair, unknown, unknown> = ds.agg.count(),
    ) =>
    (source: rx.Observable<Pair>) =>
      keyed(source).pipe(ds.window(assigner, options), ds.aggregate({ n }));

  it.each([
    ['a size', job(ds.tumbling(10)), job(ds.tumbling(20))],
    ['a slide', job(ds.sliding(20, 10)), job(ds.sliding(20, 5))],
    ['a lateness', job(ds.session(10)), job(ds.session(10), { allowedLateness: 1 })],
    ['a trigger', job(ds.session(10)), job(ds.session(10), { trigger: ds.countTrigger(2) })],
    ['an aggregator', job(ds.tumbling(10)), job(ds.tumbling(10), {}, ds.agg.mean<Pair>(1))],
  ])('is refused after %s has changed', async (_what, before, after) => {
    await run(before, [['a', 1]]);
    await expect(run(after, [])).rejects.toMatchObject(mismatch);
  });

  it.each([ds.listState('n'), ds.valueState('n', { ttl: 1 })])(
    'is refused by name when a value state has become a $kind of other traits',
    async (changed) => {
      const using =
        (state: ds.StateDescriptor<{ clear(): void }>) => (source: rx.Observable<Pair>) =>
          keyed(source).pipe(ds.keyedProcess((_pair, ctx) => ctx.getState(state).clear()));
      await run(using(ds.valueState('n')), [['a', 1]]);
      await expect(run(using(changed), [['a', 2]])).rejects.toThrow(/disagree on 'n'/);
    },
  );

  const parallel = (count: number, inner: rx.OperatorFunction<Pair, unknown>) =>
    rx.pipe(
      ds.assignTimestamps<Pair>(1),
      ds.partitionByKey(count, 0),
      ds.perSubtask(inner),
      ds.gather(),
    );

  it.each<[string, rx.OperatorFunction<Pair, unknown>]>([
    ['sortByEventTime', ds.sortByEventTime()],
    ['asyncMap', ds.asyncMap(() => rx.NEVER)],
    ['windowAll', ds.windowAll(ds.tumbling(10))],
  ])('is refused at another parallelism while %s holds a record', async (name, inner) => {
    await run(parallel(2, inner), [['a', 1]]);
    const refusal = { ...mismatch, message: expect.stringContaining(name) };
    await expect(run(parallel(3, inner), [])).rejects.toMatchObject(refusal);
  });
});
