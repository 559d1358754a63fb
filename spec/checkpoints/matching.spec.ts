import fc from 'fast-check';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { checkpointed, memoryStorage, stateless, uid } from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { collect, errorOf } from '../support/collect';
import { failure, runAndStop } from './support';

type Pipeline = rx.OperatorFunction<number, unknown>;

const byRemainder = (divisor = 1) => ds.keyBy((n: number) => n % divisor);
const sum = (divisor?: number) => rx.pipe(byRemainder(divisor), ds.sum(0));
const max = () => rx.pipe(byRemainder(), ds.max(0));

/** Gives 1 and 2 to the pipeline `before`, and then 3 to `after`. */
async function upgrade(before: Pipeline, after: Pipeline, discard?: string[]) {
  const storage = memoryStorage();
  await runAndStop([1, 2], before, { storage });
  return runAndStop([3], after, { storage, discard });
}

describe('a changed pipeline', () => {
  it('may gain and lose operators without state', async () => {
    const after = rx.pipe(
      ds.map((n: number) => n * 10),
      sum(),
    );
    expect(await upgrade(rx.pipe(sum(), ds.filter(Boolean)), after)).toEqual([33]);
  });

  it('finds state by uid, and starts a new uid empty', async () => {
    const after = rx.pipe(sum(), uid('new'), sum(), uid('old'));
    expect(await upgrade(rx.pipe(sum(), uid('old')), after)).toEqual([6]);
    expect(await upgrade(sum(), rx.pipe(sum(), uid('new'), sum()))).toEqual([6]);
  });

  it('is refused if state has no operator, unless that is discarded', async () => {
    const before = rx.pipe(max(), sum());
    const expected = failure('CHECKPOINT_MISMATCH', 'max#1');
    await expect(upgrade(before, sum())).rejects.toMatchObject(expected);
    expect(await upgrade(before, sum(), ['max#1'])).toEqual([6]);
  });

  it('is refused if an operator has no state', async () => {
    await expect(upgrade(sum(), rx.pipe(sum(), max()))).rejects.toThrow(/^max#1: .* new uid/);
  });

  it('is refused if a state is of another kind', async () => {
    const windowed = (size: number) =>
      rx.pipe(
        ds.assignTimestamps((n: number) => n),
        ds.windowAll(ds.tumbling(size)),
        ds.sum(0),
        uid('total'),
      );
    const expected = failure('CHECKPOINT_MISMATCH', "sum 'total'");
    await expect(upgrade(windowed(10), windowed(20))).rejects.toMatchObject(expected);
  });

  it('is refused before any source starts', async () => {
    const storage = memoryStorage();
    await runAndStop([1], rx.pipe(sum(), ds.union(ds.addSource(() => {}))), { storage });
    const start = vi.fn();
    const sources = new rx.Observable<number>(start).pipe(
      sum(),
      ds.union(
        ds.addSource(start).pipe(
          ds.keyBy(String),
          ds.reduce((a) => a),
        ),
      ),
    );
    expect(errorOf(sources.pipe(checkpointed({ storage })))).toMatchObject({
      operator: 'reduce#1',
    });
    expect(start).not.toHaveBeenCalled();
  });

  it('keeps apart the two runs of a stream that is read twice', async () => {
    const twice: Pipeline = (source) => {
      const sums = source.pipe(sum());
      return sums.pipe(ds.union(sums));
    };
    expect(await upgrade(twice, twice)).toEqual([6, 6]);
  });
});

describe('another parallelism', () => {
  const parallel = (n: number) =>
    rx.pipe(
      ds.partitionByKey(n, (value: number) => value % 20),
      ds.perSubtask(sum(20)),
      ds.gather(),
    );

  it('hands each key to its new owner', async () => {
    const run = fc.tuple(fc.constantFrom(1, 2, 3, 7, 200), fc.array(fc.nat(100)));
    const property = fc.asyncProperty(fc.array(run, { maxLength: 4 }), async (runs) => {
      const storage = memoryStorage();
      const output: number[] = [];
      for (const [n, input] of runs)
        output.push(...(await runAndStop(input, parallel(n), { storage })));
      expect(output).toEqual(collect(rx.from(runs.flatMap(([, input]) => input)).pipe(sum(20))));
    });
    await fc.assert(property, { numRuns: 40 });
  });

  it('is refused if the records are not routed by the key', async () => {
    const custom = (n: number) =>
      rx.pipe(
        ds.partitionCustom(
          n,
          (key: number) => key % n,
          (value: number) => value,
        ),
        ds.perSubtask(sum()),
        ds.gather(),
      );
    expect(await upgrade(custom(2), custom(2))).toEqual([4]);
    await expect(upgrade(custom(2), custom(3))).rejects.toThrow(/sum#1: .* from 2 to 3/);
  });
});

describe('state that a checkpoint cannot see', () => {
  const run = (pipeline: Pipeline) => runAndStop([1], pipeline, { storage: memoryStorage() });
  const scan = rx.scan((a: number, b: number) => a + b);

  it.each<[string, string, Pipeline]>([
    ['an RxJS operator', 'rxjs', rx.pipe(sum(), scan)],
    ['one on a plain source', 'rxjs', rx.pipe(scan, sum())],
    ['one in a subtask', 'rxjs', rx.pipe(ds.rebalance(2), ds.perSubtask(scan), ds.gather())],
    ['perKey', 'perKey', rx.pipe(byRemainder(), ds.perKey(scan))],
    ['key groups', 'keyBy', rx.pipe(byRemainder(), stateless(rx.mergeAll()))],
    ['a second checkpointed', 'checkpointed', checkpointed({ storage: memoryStorage() })],
    ['a uid used twice', 'sum', rx.pipe(max(), uid('a'), sum(), uid('a'))],
  ])('is refused: %s', async (_title, operator, pipeline) => {
    await expect(run(pipeline)).rejects.toMatchObject(failure('NOT_CHECKPOINTABLE', operator));
  });

  it('is refused behind a fork that runs for someone else', async () => {
    const parts = new rx.Subject<number>().pipe(
      sum(),
      ds.split(() => ['a']),
    );
    parts.pipe(ds.select('b')).subscribe();
    await expect(run(() => parts.pipe(ds.select('a')))).rejects.toThrow('outside the job');
  });

  it('is not assumed of operators marked stateless, also hand-written ones', async () => {
    const byHand: rx.MonoTypeOperatorFunction<number> = (source) =>
      new rx.Observable((subscriber) => source.subscribe(subscriber));
    const double = rx.pipe(
      rx.map((n: number) => n * 2),
      rx.filter((n) => n > 0),
    );
    const pipeline = rx.pipe(stateless(double), sum(), stateless(byHand));
    expect(await upgrade(pipeline, pipeline)).toEqual([12]);
  });
});
