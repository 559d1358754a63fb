import fc from 'fast-check';
import { from, mergeAll, NEVER, of, range, Subject, take, tap, type OperatorFunction } from 'rxjs';
import {
  broadcast,
  fromStreamElements,
  gather,
  map,
  partitionByKey,
  partitionCustom,
  perSubtask,
  rebalance,
  record,
  shuffle,
  toStreamElements,
  watermark,
  type Subtask,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';
import { bySubtask } from './bySubtask';

const partitioners: [string, (n: number) => OperatorFunction<number, Subtask<number>>][] = [
  ['rebalance', (n) => rebalance(n)],
  ['shuffle', (n) => shuffle(n)],
  ['broadcast', (n) => broadcast(n)],
  ['partitionByKey', (n) => partitionByKey(n, 0)],
  ['partitionCustom', (n) => partitionCustom(n, (key) => key % n, 0)],
];

describe.each(partitioners)('%s, as every partitioner', (name, partition) => {
  it('emits all its subtasks on subscription', () => {
    const { values } = observe(NEVER.pipe(partition(2)));
    expect(values.map(({ index, parallelism }) => [index, parallelism])).toEqual([
      [0, 2],
      [1, 2],
    ]);
  });

  it(
    'passes on an error',
    marbles((m) => {
      const source = m.cold('-a-#', { a: 1 });
      m.expect(source.pipe(partition(1), gather())).toBeObservable('-a-#', { a: 1 });
      m.expect(source).toHaveSubscriptions('^--!');
    }),
  );

  it(
    'frees its source on unsubscription',
    marbles((m) => {
      const source = m.cold('-a---a', { a: 1 });
      m.expect(source.pipe(partition(1), mergeAll()), '^--!').toBeObservable('-a', { a: 1 });
      m.expect(source).toHaveSubscriptions('^--!');
    }),
  );

  it('stops a synchronous source', () => {
    let reads = 0;
    collect(
      range(0, 100).pipe(
        tap(() => reads++),
        partition(1),
        gather(),
        take(3),
      ),
    );
    expect(reads).toBe(3);
  });

  it('sends watermarks to subtasks that get no record', () => {
    const timed = of(watermark(5)).pipe(fromStreamElements<number>());
    const seen = bySubtask(timed.pipe(partition(3), perSubtask(toStreamElements())));
    expect(seen.map(([first]) => first)).toEqual([watermark(5), watermark(5), watermark(5)]);
  });

  it.each([0, -1, 1.5, NaN, 32769])('refuses a parallelism of %s', (parallelism) => {
    expect(() => partition(parallelism)).toThrow(`${name}: the parallelism`);
  });
});

describe('rebalance', () => {
  it('deals records in turn, from subtask 0 in each subscription', () => {
    fc.assert(
      fc.property(fc.array(fc.nat()), fc.integer({ min: 1, max: 7 }), (values, n) => {
        const subtasks = from(values).pipe(rebalance(n));
        const model = Array.from({ length: n }, (_, k) => values.filter((_, i) => i % n === k));
        expect([bySubtask(subtasks), bySubtask(subtasks)]).toEqual([model, model]);
      }),
    );
  });

  it('keeps feeding a subtask after the outer stream is left', () => {
    expect(collect(range(0, 5).pipe(rebalance(2), take(1), mergeAll()))).toEqual([0, 2, 4]);
    expect(collect(range(0, 5).pipe(rebalance(2), take(1), gather()))).toEqual([0, 2, 4]);
  });

  it('keeps time through mergeAll', () => {
    const timed = of(record(1, 10), watermark(10), record(2, 20)).pipe(fromStreamElements());
    const merged = timed.pipe(rebalance(2), perSubtask(map((n) => n)), mergeAll());
    expect(collect(merged.pipe(toStreamElements()))).toEqual(
      collect(timed.pipe(toStreamElements())),
    );
  });

  it('queues input that arrives re-entrantly', () => {
    const source = new Subject<number>();
    const push = tap((n: number) => n === 1 && source.next(2));
    const { values } = observe(source.pipe(broadcast(2), mergeAll(), push, take(4)));
    source.next(1);
    expect(values).toEqual([1, 1, 2, 2]);
  });
});

describe('broadcast', () => {
  it('gives every subtask every record', () => {
    expect(bySubtask(of(1, 2).pipe(broadcast(3)))).toEqual([
      [1, 2],
      [1, 2],
      [1, 2],
    ]);
  });
});

describe('shuffle', () => {
  const shuffled = (seed?: number) => bySubtask(range(0, 6000).pipe(shuffle(3, { seed })));

  it('sends each record once, and spreads them evenly', () => {
    const subtasks = shuffled(1);
    expect(subtasks.flat().sort((a, b) => a - b)).toEqual(collect(range(0, 6000)));
    for (const { length } of subtasks) expect(Math.abs(length - 2000)).toBeLessThan(150);
  });

  it('repeats itself only for the same seed', () => {
    expect(shuffled(0)).toEqual(shuffled(0));
    expect(shuffled(0)).not.toEqual(shuffled(1));
    expect(shuffled()).not.toEqual(shuffled());
  });

  it('refuses a bad seed and unknown options', () => {
    expect(() => shuffle(2, { seed: 0.5 })).toThrow('seed must be a whole number');
    expect(() => shuffle(2, { sead: 1 } as never)).toThrow('one of seed');
  });
});

describe('partitionByKey', () => {
  it("picks Flink's subtask", () => {
    const words = of('', 'a', 'hello', 'a').pipe(partitionByKey(3, (word) => word));
    expect(bySubtask(words)).toEqual([['hello'], ['a', 'a'], ['']]);
  });

  it('hashes several selectors as a tuple', () => {
    const row = { name: 'a', n: 1 };
    expect(bySubtask(of(row).pipe(partitionByKey(2, 'name', 'n')))).toEqual([[row], []]);
  });

  it('fails on a record without its key', () => {
    const rows = of<{ id?: string }>({}).pipe(partitionByKey(2, 'id'), gather());
    expect(errorOf(rows)).toMatchObject({ code: 'INVALID_KEY', operator: 'partitionByKey' });
  });
});

describe('partitionCustom', () => {
  it('gives the partitioner the key and the parallelism', () => {
    const subtasks = of({ id: 3 }, { id: 4 }).pipe(partitionCustom(2, (id, n) => id % n, 'id'));
    expect(bySubtask(subtasks)).toEqual([[{ id: 4 }], [{ id: 3 }]]);
  });

  it.each([-1, 2, 0.5, NaN])('fails on the index %s', (index) => {
    const error = errorOf(
      of(7).pipe(
        partitionCustom(2, () => index, 0),
        gather(),
      ),
    );
    expect(error).toMatchObject({
      code: 'INVALID_RESULT',
      message: expect.stringContaining('0 to 1'),
    });
  });

  it('fails on a record without its key', () => {
    const rows = of<{ id?: string }>({}).pipe(
      partitionCustom(2, () => 0, 'id'),
      gather(),
    );
    expect(errorOf(rows)).toMatchObject({ code: 'INVALID_FIELD' });
  });

  it('passes on what the partitioner throws', () => {
    const error = new Error('no route');
    const fail = () => {
      throw error;
    };
    expect(errorOf(of(1).pipe(partitionCustom(2, fail, 0), mergeAll()))).toBe(error);
  });
});
