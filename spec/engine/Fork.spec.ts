import fc from 'fast-check';
import * as rx from 'rxjs';
import {
  assignTimestamps,
  coMap,
  connect,
  execute,
  getSideOutput,
  map,
  outputTag,
  process,
  record,
  select,
  split,
  toStreamElements,
  union,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { collect, observe } from '../support/collect';
import type { Numbers } from './rxOperators';

type Branches = [odd: rx.Observable<number>, even: rx.Observable<number>];

const tag = outputTag<number>('even');

const forks: Record<string, (source: rx.Observable<number>) => Branches> = {
  split(source) {
    const named = source.pipe(split((n) => (n % 2 ? 'odd' : 'even')));
    return [named.pipe(select('odd')), named.pipe(select('even'))];
  },
  'a side output'(source) {
    const main = source.pipe(process((n, ctx) => (n % 2 ? [n] : ctx.output(tag, n))));
    return [main, main.pipe(getSideOutput(tag))];
  },
};

const joins: Record<string, (branches: Branches) => rx.Observable<number>> = {
  union: ([odd, even]) => odd.pipe(union(even)),
  connect: ([odd, even]) => even.pipe(connect(odd), coMap({ map1: (n) => n, map2: (n) => n })),
};

/** Operators that change nothing, to put on the way. */
const passages: Record<string, Numbers> = {
  nothing: rx.identity,
  map: map((n: number) => n),
  rxMap: rx.map((n) => n),
  share: rx.share(),
  retry: rx.retry(1),
  concatMap: rx.concatMap((n) => [n]),
  startWith: rx.pipe(rx.startWith(-1), rx.skip(1)),
  mergeWith: rx.mergeWith(rx.EMPTY),
};

type Shape = string | { fork: string; join: string; before: Shape; odd: Shape; even: Shape };

const { shape: shapes } = fc.letrec<{ shape: Shape }>((tie) => ({
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...Object.keys(passages)),
    fc.record({
      fork: fc.constantFrom(...Object.keys(forks)),
      join: fc.constantFrom(...Object.keys(joins)),
      before: tie('shape'),
      odd: tie('shape'),
      even: tie('shape'),
    }),
  ),
}));

function build(shape: Shape, source: rx.Observable<number>): rx.Observable<number> {
  if (typeof shape === 'string') return source.pipe(passages[shape]);
  const [odd, even] = forks[shape.fork](build(shape.before, source));
  return joins[shape.join]([build(shape.odd, odd), build(shape.even, even)]);
}

describe('nested diamonds', () => {
  it('read a one-shot synchronous source once, and keep its order and timestamps', () => {
    const property = fc.property(shapes, fc.array(fc.nat(20)), (shape, values) => {
      const subscribe = vi.fn().mockReturnValue(values.values());
      const source = rx.defer<Iterable<number>>(subscribe).pipe(assignTimestamps((n) => n));
      const elements = collect(build(shape, source).pipe(toStreamElements()));
      expect(elements.filter(({ kind }) => kind === 'record')).toEqual(
        values.map((n) => record(n, n)),
      );
      expect(subscribe).toHaveBeenCalledTimes(1);
    });
    fc.assert(property);
  });

  it('pass on every watermark, and free the source when their subscriber leaves', () => {
    const property = fc.property(shapes, (shape) => {
      const source = new rx.Subject<number>();
      const seen = observe(
        build(shape, source.pipe(assignTimestamps((n) => n))).pipe(toStreamElements()),
      );
      for (const n of [1, 3, 4]) source.next(n);
      seen.subscription.unsubscribe();
      expect(seen.values).toEqual([1, 3, 4].flatMap((n) => [record(n, n), watermark(n - 1)]));
      expect(source.observed).toBe(false);
    });
    fc.assert(property);
  });
});

describe.each(Object.entries(forks))('a fork at %s', (_name, fork) => {
  it('runs its source while any branch listens, and afresh after that', () => {
    const source = new rx.Subject<number>();
    const [subscribe, finalize] = [vi.fn(() => source), vi.fn()];
    const [odd, even] = fork(rx.defer(subscribe).pipe(rx.finalize(finalize)));
    const counts = () => [subscribe.mock.calls.length, finalize.mock.calls.length];
    expect(counts()).toEqual([0, 0]);
    const [odds, evens] = [observe(odd), observe(even)];
    odds.subscription.unsubscribe();
    source.next(2);
    expect([counts(), evens.values]).toEqual([[1, 0], [2]]);
    evens.subscription.unsubscribe();
    expect(counts()).toEqual([1, 1]);
    observe(odd);
    expect(counts()).toEqual([2, 1]);
  });

  it('starts once for all the streams of one execute', async () => {
    const seen: number[] = [];
    const branches = fork(rx.from([1, 2, 3].values()));
    await execute(branches.map((branch) => branch.pipe(rx.tap((n) => seen.push(n))))).done;
    expect(seen).toEqual([1, 2, 3]);
  });

  it('fails every branch with the error of its source', () => {
    const source = new rx.Subject<number>();
    const branches = fork(source).map(observe);
    source.error('failed');
    expect(branches.map(({ errors }) => errors)).toEqual([['failed'], ['failed']]);
  });

  it('goes on for the others when one branch fails', () => {
    const source = new rx.Subject<number>();
    const [odd, even] = fork(source);
    const [odds, evens] = [
      observe(
        odd.pipe(
          map(() => {
            throw 'failed';
          }),
        ),
      ),
      observe(even),
    ];
    for (const n of [1, 2]) source.next(n);
    expect([odds.errors, evens.values, evens.errors]).toEqual([['failed'], [2], []]);
  });

  it('runs a synchronous source again for a branch behind a plain Observable', () => {
    const [odd, even] = fork(rx.of(1, 2, 3));
    expect(collect(rx.merge(odd, even))).toEqual([1, 3, 2]);
    expect(collect(rx.defer(() => odd).pipe(union(even)))).toEqual([1, 3, 2]);
  });

  it('runs again for a diamond under repeat', () => {
    expect(collect(joins.union(fork(rx.of(1, 2))).pipe(rx.repeat(2)))).toEqual([1, 2, 1, 2]);
  });

  it('stops a synchronous source when the last branch has had enough', () => {
    const read = vi.fn();
    const [odd, even] = fork(rx.range(1, 1000).pipe(rx.tap(read)));
    expect(collect(odd.pipe(rx.take(1), union(even.pipe(rx.take(2)))))).toEqual([1, 2, 4]);
    expect(read).toHaveBeenCalledTimes(4);
  });

  it('tells a branch that joins during a watermark of it just once', () => {
    const source = new rx.Subject<number>();
    const [odd, even] = fork(source.pipe(assignTimestamps((n) => n)));
    const onWatermark = odd.pipe(
      toStreamElements(),
      rx.filter(({ kind }) => kind === 'watermark'),
    );
    const seen = observe(onWatermark.pipe(rx.exhaustMap(() => even.pipe(toStreamElements()))));
    source.next(11);
    expect(seen.values).toEqual([watermark(10)]);
  });
});
