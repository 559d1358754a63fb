import fc from 'fast-check';
import {
  delay,
  EMPTY,
  filter,
  from,
  identity,
  mergeMap,
  of,
  range,
  take,
  tap,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import {
  apply,
  assignTimestamps,
  gather,
  iterate,
  map,
  rebalance,
  record,
  select,
  split,
  toStreamElements,
  tumbling,
  union,
  watermark,
  windowAll,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { Latch } from '../../../lib/engine/Latch';
import { oneInput } from '../../../lib/engine/operator';
import { collect, errorOf, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';

type Step = MonoTypeOperatorFunction<number>;

const doubleUntilAbove10 = (loop$: Observable<number>) => {
  const sized = loop$.pipe(
    map((n) => n * 2),
    split((n) => [n > 10 ? 'done' : 'again']),
  );
  return { feedback: sized.pipe(select('again')), output: sized.pipe(select('done')) };
};

/** Emits every record, and feeds those above 0 back through `step`, less 1. */
const countDown =
  (step: Step = identity) =>
  (loop$: Observable<number>) => ({
    feedback: loop$.pipe(
      filter((n) => n > 0),
      map((n) => n - 1),
      step,
    ),
    output: loop$,
  });

/** Delays each record by 2 ms and tells the loop so, as an asynchronous operator of ours does. */
const declaredDelay: Step = oneInput('declaredDelay', (out, task) => ({
  record: (value, timestamp) => {
    const held = task.context.inFlight!.hold();
    of(value)
      .pipe(delay(2))
      .subscribe(() =>
        task.run(() => {
          out.record(value, timestamp);
          held.unsubscribe();
        }),
      );
  },
  watermark: () => {},
  idle: () => {},
  end: () => out.end(),
}));

const digits = { 0: 0, 1: 1, 2: 2 };

describe('iterate', () => {
  it('doubles until above 10, then completes', () => {
    expect(collect(of(1, 2, 3, 4).pipe(iterate(doubleUntilAbove10)))).toEqual([16, 16, 12, 16]);
  });

  it('runs a million rounds', () => {
    const last = of(1_000_000).pipe(
      iterate(countDown()),
      filter((n) => n === 0),
    );
    expect(collect(last)).toEqual([0]);
  });

  it('handles the feedback of each input breadth first, before the next input', () => {
    const children = (n: number) => (n > 1 ? [n - 1, n >> 1] : []);
    fc.assert(
      fc.property(fc.array(fc.nat(8)), (roots) => {
        const model = roots.flatMap((root) => {
          const queue = [root];
          for (const n of queue) queue.push(...children(n));
          return queue;
        });
        const tree = from(roots).pipe(
          iterate((loop$) => ({ feedback: loop$.pipe(mergeMap(children)), output: loop$ })),
        );
        expect([collect(tree), collect(tree)]).toEqual([model, model]);
      }),
    );
  });

  it(
    'ends with its input, and passes on its error',
    marbles((m) => {
      const source = m.cold('-1-----|', digits);
      m.expect(source.pipe(iterate(countDown()))).toBeObservable('-(10)--|', digits);
      m.expect(source).toHaveSubscriptions('^------!');
      m.expect(m.cold('-0-#', digits).pipe(iterate(countDown()))).toBeObservable('-0-#', digits);
    }),
  );

  it('stops an endless loop and its source when the subscriber or the output ends', () => {
    let reads = 0;
    const source = range(0, 100).pipe(tap(() => reads++));
    const next = map((n: number) => n + 1);
    const outside = source.pipe(
      iterate((loop$) => ({ feedback: next(loop$), output: loop$ })),
      take(3),
    );
    const inside = source.pipe(
      iterate((loop$) => ({ feedback: next(loop$), output: loop$.pipe(take(3)) })),
    );
    expect([collect(outside), collect(inside)]).toEqual([
      [0, 1, 2],
      [0, 1, 2],
    ]);
    expect(reads).toBe(2);
  });

  it('works between forks, around a partitioner and inside another loop', () => {
    const parity = of(1, 2).pipe(split((n) => [n % 2 ? 'odd' : 'even']));
    const looped = parity.pipe(select('odd'), iterate(doubleUntilAbove10));
    expect(collect(parity.pipe(select('even'), union(looped)))).toEqual([16, 2]);
    const parallel = countDown((s) => s.pipe(rebalance(2), gather()));
    expect(collect(of(2).pipe(iterate(parallel)))).toEqual([2, 1, 0]);
    const nested = countDown(iterate(countDown()));
    expect(collect(of(2).pipe(iterate(nested)))).toEqual([2, 1, 0, 0]);
  });

  it('keeps the timestamps of feedback, and follows the watermark of the input', () => {
    const looped = of(1).pipe(
      assignTimestamps(() => 10),
      iterate(countDown()),
      toStreamElements(),
    );
    expect(collect(looped).slice(0, 3)).toEqual([record(1, 10), record(0, 10), watermark(9)]);
  });

  it('feeds back what the final watermark releases', () => {
    const sizes = of(7, 8).pipe(
      assignTimestamps(() => 1),
      iterate((loop$) => ({
        feedback: loop$.pipe(
          windowAll(tumbling(10)),
          apply((_key, _window, values, out) => out.collect(values.length)),
        ),
        output: loop$,
      })),
    );
    expect(collect(sizes)).toEqual([7, 8, 2]);
  });

  it(
    'waits for work that is in flight, with no maxWait',
    marbles((m) => {
      const looped = m.cold('2|', digits).pipe(iterate(countDown(declaredDelay)));
      m.expect(looped).toBeObservable('2-1-(0|)', digits);
    }),
  );

  it(
    'waits for work in flight ahead of a fork',
    marbles((m) => {
      const looped = m
        .cold('a|', { a: 2 })
        .pipe(iterate((loop$) => doubleUntilAbove10(declaredDelay(loop$))));
      m.expect(looped).toBeObservable('------(a|)', { a: 16 });
    }),
  );

  it('holds feedback back while a buffer downstream is full', () => {
    let backpressure = new Latch();
    const spy: Step = oneInput('spy', (out, task) => (({ backpressure } = task.context), out));
    let held: { unsubscribe(): void } | undefined;
    const fill = tap((n: number) => n === 2 && (held = backpressure.hold()));
    const { values, subscription } = observe(of(3).pipe(iterate(countDown()), fill, spy));
    expect(values).toEqual([3, 2]);
    held?.unsubscribe();
    expect(values).toEqual([3, 2, 1, 0]);
    subscription.unsubscribe();
  });

  it(
    'closes maxWait after the last feedback, and never before its input',
    marbles((m) => {
      const looping = iterate(countDown(delay(2)), { maxWait: 3 });
      m.expect(m.cold('2|', digits).pipe(looping)).toBeObservable('2-1-0--|', digits);
      m.expect(m.cold('0------1|', digits).pipe(looping)).toBeObservable('0------1-0--|', digits);
    }),
  );

  it.each([
    [undefined, 'Set maxWait'],
    [2, 'Raise maxWait (now 2 ms)'],
  ])('fails on feedback that comes after a maxWait of %s', (maxWait, cure) => {
    const scheduler = new TestScheduler(() => {});
    const seen = observe(
      of(1).pipe(iterate(countDown(delay(5, scheduler)), { maxWait, scheduler })),
    );
    scheduler.flush();
    expect(seen.completed).toBe(false);
    expect(seen.errors).toMatchObject([
      { code: 'INVALID_STATE', message: expect.stringContaining(cure) },
    ]);
  });

  it('holds no timer after unsubscription', () => {
    const scheduler = new TestScheduler(() => {});
    const { subscription } = observe(of(0).pipe(iterate(countDown(), { maxWait: 5, scheduler })));
    expect(scheduler.actions).toHaveLength(1);
    subscription.unsubscribe();
    expect(scheduler.actions).toHaveLength(0);
  });

  it('fails when feedback grows without bound', () => {
    const growing = of(1).pipe(
      iterate((loop$) => ({ feedback: loop$.pipe(mergeMap(() => range(0, 1000))), output: loop$ })),
    );
    expect(errorOf(growing)).toMatchObject({ code: 'LIMIT_EXCEEDED', operator: 'iterate' });
  });

  it('passes on what the body throws', () => {
    const fail = () => {
      throw 'broken';
    };
    expect(errorOf(of(1).pipe(iterate(fail)))).toBe('broken');
    expect(errorOf(of(1).pipe(iterate(countDown(map(fail)))))).toBe('broken');
  });

  it('refuses misuse', () => {
    expect(() => iterate(1 as never)).toThrow('the body must be a function');
    expect(() => iterate(countDown(), { maxWait: 0 })).toThrow('maxWait must be');
    const noFeedback = of(1).pipe(iterate(() => ({ output: EMPTY }) as never));
    expect(errorOf(noFeedback)).toMatchObject({ code: 'INVALID_RESULT' });
  });
});
