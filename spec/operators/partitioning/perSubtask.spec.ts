import { defer, merge, mergeAll, of, range, scan, take, tap, toArray } from 'rxjs';
import { gather, map, perSubtask, rebalance, select, split, union } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';
import { bySubtask } from './bySubtask';

describe('perSubtask', () => {
  it(
    'keeps state for each subtask',
    marbles((m) => {
      const source = m.cold('-a-b-c-d|');
      const joined = source.pipe(rebalance(2), perSubtask(scan((a, b) => a + b)), gather());
      m.expect(joined).toBeObservable('-a-b-c-d|', { a: 'a', b: 'b', c: 'ac', d: 'bd' });
      m.expect(source).toHaveSubscriptions('^-------!');
    }),
  );

  it('takes an operator that returns a plain Observable', () => {
    const doubled = range(0, 3).pipe(
      rebalance(2),
      perSubtask((s) => defer(() => merge(s, s))),
    );
    expect(collect(doubled.pipe(gather()))).toEqual([0, 0, 1, 1, 2, 2]);
  });

  it('tells functions which subtask they run in', () => {
    const contexts: unknown[] = [];
    const spy = map({ open: (context) => contexts.push(context), map: (n: number) => n });
    collect(
      of(1).pipe(
        rebalance(2),
        perSubtask((s) => defer(() => s)),
        perSubtask(spy),
        gather(),
      ),
    );
    expect(contexts).toEqual([0, 1].map((subtaskIndex) => ({ subtaskIndex, parallelism: 2 })));
  });

  it('lets forks inside it see all of a synchronous source', () => {
    const subtasks = range(0, 6).pipe(
      rebalance(2),
      perSubtask((subtask) => {
        const sized = subtask.pipe(split((n) => [n < 3 ? 'small' : 'large']));
        return sized.pipe(
          select('small'),
          map((n) => n * 10),
          union(sized.pipe(select('large'))),
        );
      }),
    );
    expect(collect(subtasks.pipe(gather()))).toEqual([0, 10, 20, 3, 4, 5]);
    expect(collect(subtasks.pipe(mergeAll()))).toEqual([0, 10, 20, 3, 4, 5]);
  });

  it('nests', () => {
    const nested = range(0, 8).pipe(
      rebalance(2),
      perSubtask((s) => s.pipe(rebalance(2), perSubtask(toArray()), gather())),
    );
    expect(bySubtask(nested)).toEqual([
      [
        [0, 4],
        [2, 6],
      ],
      [
        [1, 5],
        [3, 7],
      ],
    ]);
  });

  it('stops the source when one subtask fails', () => {
    let reads = 0;
    const fail = map((n: number) => {
      if (n === 3) throw 'three';
    });
    const source = range(0, 100).pipe(tap(() => reads++));
    expect(errorOf(source.pipe(rebalance(2), perSubtask(fail), gather()))).toBe('three');
    expect(reads).toBe(4);
  });

  it('passes on what the operator throws', () => {
    const subtasks = of(1).pipe(
      rebalance(2),
      perSubtask(() => {
        throw 'broken';
      }),
    );
    expect([errorOf(subtasks), errorOf(subtasks.pipe(gather()))]).toEqual(['broken', 'broken']);
  });

  it('refuses misuse', () => {
    expect(() => perSubtask(1 as never)).toThrow('the operator must be a function');
    expect(errorOf(of(1 as never).pipe(perSubtask(take(1))))).toMatchObject({
      code: 'INVALID_RECORD',
    });
    const notObservable = of(1).pipe(
      rebalance(1),
      perSubtask(() => 1 as never),
    );
    expect(errorOf(notObservable)).toMatchObject({ code: 'INVALID_RESULT' });
  });
});
