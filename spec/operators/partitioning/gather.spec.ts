import fc from 'fast-check';
import { delay, from, merge, of, range, take, tap } from 'rxjs';
import {
  assignTimestamps,
  fromStreamElements,
  gather,
  perSubtask,
  rebalance,
  record,
  rescale,
  shuffle,
  toStreamElements,
  union,
  watermark,
  type StreamElement,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

const stamp = assignTimestamps((time: number) => time);

describe('gather', () => {
  it('undoes a partitioner, time included', () => {
    const size = fc.integer({ min: 1, max: 6 });
    fc.assert(
      fc.property(fc.array(fc.nat(50)), size, size, fc.nat(), (times, up, down, seed) => {
        const timed = from(times).pipe(stamp);
        const gathered = timed.pipe(shuffle(up, { seed }), rescale(down), gather());
        expect(collect(gathered.pipe(toStreamElements()))).toEqual(
          collect(timed.pipe(toStreamElements())),
        );
      }),
    );
  });

  it('has the least watermark of the subtasks', () => {
    const gathered = of(10, 50, 30).pipe(rebalance(2), perSubtask(stamp), gather());
    expect(collect(gathered.pipe(toStreamElements(), take(5)))).toEqual([
      record(10, 10),
      record(50, 50),
      watermark(9),
      record(30, 30),
      watermark(29),
    ]);
  });

  it('is not held back by an idle subtask', () => {
    const elements = of<StreamElement<number>[]>(watermark(5), { kind: 'idle' }, record(1, 6));
    const gathered = elements.pipe(rebalance(2), perSubtask(fromStreamElements()), gather());
    expect(collect(gathered.pipe(toStreamElements(), take(2)))).toEqual([
      watermark(5),
      record(1, 6),
    ]);
  });

  it('is idle while its source is', () => {
    const elements: StreamElement<number>[] = [{ kind: 'idle' }, { kind: 'active' }];
    const gathered = from(elements).pipe(fromStreamElements(), rebalance(2), rescale(3), gather());
    expect(collect(gathered.pipe(toStreamElements(), take(2)))).toEqual(elements);
  });

  it('makes a union wait for timestamps that subtasks assign', () => {
    const gathered = of(1).pipe(rebalance(1), perSubtask(stamp), gather());
    const elements = collect(of(100).pipe(stamp, union(gathered), toStreamElements()));
    expect(elements.slice(0, 2)).toEqual([record(100, 100), record(1, 1)]);
  });

  it(
    'waits for subtasks that outlast the source',
    marbles((m) => {
      const source = m.cold('-ab|');
      const slow = perSubtask<string, string>((s) => s.pipe(delay(s.index === 0 ? 5 : 1)));
      m.expect(source.pipe(rebalance(2), slow, gather())).toBeObservable('---b--(a|)');
      m.expect(source).toHaveSubscriptions('^--!');
    }),
  );

  it('completes and stops the source once every subtask has ended', () => {
    let reads = 0;
    const source = range(0, 100).pipe(tap(() => reads++));
    expect(collect(source.pipe(rebalance(2), perSubtask(take(2)), gather()))).toEqual([0, 1, 2, 3]);
    expect(reads).toBe(4);
  });

  it('reads the subtasks of several partitioners', () => {
    const subtasks = merge(of(1, 2).pipe(rebalance(2)), of(3, 4).pipe(rebalance(2)));
    expect(collect(subtasks.pipe(gather()))).toEqual([1, 2, 3, 4]);
  });

  it('names the cure for what is no subtask', () => {
    expect(errorOf(of(1 as never).pipe(gather()))).toMatchObject({
      code: 'INVALID_RECORD',
      message: expect.stringContaining('rebalance(n)'),
    });
  });
});
