import fc from 'fast-check';
import { from, ignoreElements, mergeAll, of, range, take, tap, throwError } from 'rxjs';
import {
  assignTimestamps,
  broadcast,
  gather,
  map,
  perSubtask,
  rebalance,
  record,
  rescale,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';
import { bySubtask } from './bySubtask';

/** For each of `down` subtasks, those of `up` that it reads. */
function wiring(up: number, down: number) {
  const tagged = range(0, down).pipe(
    broadcast(up),
    perSubtask((s) => s.pipe(map(() => s.index))),
  );
  return bySubtask(tagged.pipe(rescale(down))).map((senders) => [...new Set(senders)]);
}

describe('rescale', () => {
  it.each([
    [2, 6, [[0], [0], [0], [1], [1], [1]]],
    [
      6,
      2,
      [
        [0, 1, 2],
        [3, 4, 5],
      ],
    ],
    [3, 2, [[0], [1, 2]]],
    [5, 3, [[0], [1, 2], [3, 4]]],
    [2, 3, [[0], [0], [1]]],
    [3, 5, [[0], [0], [1], [1], [2]]],
  ])('wires %i to %i as Flink does', (up, down, senders) => {
    expect(wiring(up, down)).toEqual(senders);
  });

  it("follows Flink's ranges at any size", () => {
    const size = fc.integer({ min: 1, max: 20 });
    fc.assert(
      fc.property(size, size, (up, down) => {
        const start = (j: number) => Math.floor((j * up) / down);
        const senders = (j: number) =>
          collect(range(start(j), Math.max(start(j + 1) - start(j), 1)));
        expect(wiring(up, down)).toEqual(Array.from({ length: down }, (_, j) => senders(j)));
      }),
    );
  });

  it('starts, as Flink does, at the target whose index is a multiple of their count', () => {
    expect(bySubtask(range(0, 6).pipe(rebalance(2), rescale(5)))).toEqual([
      [0],
      [2],
      [4],
      [3],
      [1, 5],
    ]);
  });

  it('deals to its targets in turn', () => {
    expect(bySubtask(range(0, 6).pipe(rebalance(2), rescale(4)))).toEqual([
      [0, 4],
      [2],
      [1, 5],
      [3],
    ]);
  });

  it('gives a subtask the least watermark of only those that it reads', () => {
    const timed = from([10, 20, 30, 40]).pipe(rebalance(4), perSubtask(assignTimestamps((t) => t)));
    const [low, high] = bySubtask(timed.pipe(rescale(2), perSubtask(toStreamElements())));
    expect(low.slice(0, 3)).toEqual([record(10, 10), record(20, 20), watermark(9)]);
    expect(high.slice(0, 3)).toEqual([record(30, 30), record(40, 40), watermark(29)]);
  });

  it('ends subtasks that nothing feeds', () => {
    expect(bySubtask(of(1).pipe(rebalance(2), ignoreElements(), rescale(2)))).toEqual([[], []]);
  });

  it(
    'keeps the moment of each record, and frees its source',
    marbles((m) => {
      const source = m.cold('-a-b-c-d');
      m.expect(source.pipe(rebalance(2), rescale(3), mergeAll()), '^-----!').toBeObservable(
        '-a-b-c',
      );
      m.expect(source).toHaveSubscriptions('^-----!');
    }),
  );

  it('stops a synchronous source', () => {
    let reads = 0;
    collect(
      range(0, 100).pipe(
        tap(() => reads++),
        rebalance(2),
        rescale(3),
        gather(),
        take(3),
      ),
    );
    expect(reads).toBe(3);
  });

  it('passes on an error, and refuses what is no subtask', () => {
    expect(errorOf(throwError(() => 'lost').pipe(rebalance(2), rescale(1), gather()))).toBe('lost');
    expect(errorOf(of(1 as never).pipe(rescale(2)))).toMatchObject({ code: 'INVALID_RECORD' });
    expect(() => rescale(0)).toThrow('rescale: the parallelism');
  });
});
