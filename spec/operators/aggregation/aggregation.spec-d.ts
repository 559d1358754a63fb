import { filter, of, pipe, Observable, type OperatorFunction } from 'rxjs';
import {
  agg,
  aggregate,
  fold,
  keyBy,
  max,
  maxBy,
  min,
  minBy,
  reduce,
  sum,
  type Aggregator,
} from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

interface Reading {
  readonly id: string;
  readonly temperature: number;
  readonly bytes: bigint;
  readonly at: Date;
  readonly power?: { readonly watts: number };
}
const readings$ = new Observable<Reading>();
const keyed$ = readings$.pipe(keyBy('id'));

it('keeps the record type', () => {
  type Readings = Observable<Reading>;
  expectTypeOf(readings$.pipe(keyBy('id'), sum('temperature'))).toEqualTypeOf<Readings>();
  expectTypeOf(keyed$.pipe(sum('bytes'))).toEqualTypeOf<Readings>();
  expectTypeOf(keyed$.pipe(sum('power.watts'))).toEqualTypeOf<Readings>();
  expectTypeOf(keyed$.pipe(min('id'))).toEqualTypeOf<Readings>();
  expectTypeOf(keyed$.pipe(max('at'))).toEqualTypeOf<Readings>();
  expectTypeOf(keyed$.pipe(minBy('at', { first: false }))).toEqualTypeOf<Readings>();
  expectTypeOf(keyed$.pipe(maxBy((r) => Math.abs(r.temperature)))).toEqualTypeOf<Readings>();
  expectTypeOf(keyed$.pipe(reduce((a, b) => ({ ...a, at: b.at })))).toEqualTypeOf<Readings>();
  expectTypeOf(keyed$.pipe(reduce({ reduce: (a) => a, close() {} }))).toEqualTypeOf<Readings>();
  expectTypeOf(
    keyed$.pipe(
      filter((group) => group.key !== ''),
      sum('bytes'),
    ),
  ).toEqualTypeOf<Readings>();
});

it('takes positions', () => {
  expectTypeOf(
    of(1).pipe(
      keyBy((n) => n % 2),
      sum(0),
    ),
  ).toEqualTypeOf<Observable<number>>();
  const counts$ = new Observable<[string, number]>().pipe(keyBy(0));
  expectTypeOf(counts$.pipe(sum(1))).toEqualTypeOf<Observable<[string, number]>>();
  // @ts-expect-error: a string
  counts$.pipe(sum(0));
  // @ts-expect-error: past the end
  counts$.pipe(max(2));
  // @ts-expect-error: a bare number has only position 0
  of(1).pipe(keyBy(0), sum(1));
});

it('infers inside a reusable operator', () => {
  const hottest: OperatorFunction<Reading, Reading> = pipe(keyBy('id'), maxBy('temperature'));
  expectTypeOf(readings$.pipe(hottest)).toEqualTypeOf<Observable<Reading>>();
});

it('infers fold from its seed', () => {
  expectTypeOf(keyed$.pipe(fold('', (text, r) => text + r.id))).toEqualTypeOf<Observable<string>>();
  expectTypeOf(keyed$.pipe(fold(0, { fold: (n, r) => n + r.temperature }))).toEqualTypeOf<
    Observable<number>
  >();
  expectTypeOf(keyed$.pipe(fold([] as Date[], (all, r) => [...all, r.at]))).toEqualTypeOf<
    Observable<Date[]>
  >();
});

it('labels an aggregate with its key', () => {
  type Rolling<V> = Observable<{ readonly key: string; readonly value: V }>;
  expectTypeOf(keyed$.pipe(aggregate(agg.count()))).toEqualTypeOf<Rolling<number>>();
  expectTypeOf(keyed$.pipe(aggregate(agg.sum('bytes')))).toEqualTypeOf<Rolling<bigint>>();
  expectTypeOf(keyed$.pipe(aggregate(agg.mean('temperature')))).toEqualTypeOf<Rolling<number>>();
  expectTypeOf(keyed$.pipe(aggregate(agg.max((r) => r.at)))).toEqualTypeOf<Rolling<Date>>();
  const named$ = keyed$.pipe(
    aggregate({
      n: agg.count(),
      mean: agg.mean('temperature'),
      first: agg.min('at'),
      watts: agg.sum((r) => r.temperature),
    }),
  );
  expectTypeOf(named$).toEqualTypeOf<
    Rolling<{ n: number; mean: number; first: Date; watts: number }>
  >();
  const ids: Aggregator<{ id: string }, Set<string>, number> = {
    createAccumulator: () => new Set(),
    add: ({ id }, seen) => seen.add(id),
    getResult: (seen) => seen.size,
  };
  expectTypeOf(keyed$.pipe(aggregate(ids))).toEqualTypeOf<Rolling<number>>();
  expectTypeOf(keyed$.pipe(aggregate({ ids }))).toEqualTypeOf<Rolling<{ ids: number }>>();
  const inline$ = keyed$.pipe(
    aggregate({
      createAccumulator: () => 0,
      add: (r, total) => total + r.temperature,
      getResult: (total) => total.toFixed(),
    }),
  );
  expectTypeOf(inline$).toEqualTypeOf<Rolling<string>>();
  // @ts-expect-error: an aggregator of other records
  of(1).pipe(keyBy(0), aggregate({ ids }));
  // @ts-expect-error: an aggregator of other records
  of(1).pipe(keyBy(0), aggregate(ids));
});

it('refuses misuse', () => {
  // @ts-expect-error: no keyBy
  readings$.pipe(sum('temperature'));
  // @ts-expect-error: no keyBy
  of(1).pipe(reduce((a) => a));
  // @ts-expect-error: no keyBy
  readings$.pipe(aggregate(agg.count()));
  // @ts-expect-error: a result is no longer keyed
  keyed$.pipe(sum('temperature'), max('temperature'));
  // @ts-expect-error: misspelt
  keyed$.pipe(sum('temprature'));
  // @ts-expect-error: misspelt
  keyed$.pipe(maxBy('power.wats'));
  // @ts-expect-error: misspelt
  keyed$.pipe(aggregate({ mean: agg.mean('temprature') }));
  // @ts-expect-error: a string
  keyed$.pipe(sum('id'));
  // @ts-expect-error: a string
  keyed$.pipe(aggregate(agg.sum('id')));
  // @ts-expect-error: objects have no order
  keyed$.pipe(max('power'));
  // @ts-expect-error: there would be no field to put the sum in
  keyed$.pipe(sum((r: Reading) => r.temperature));
  // @ts-expect-error: reduce keeps the type
  keyed$.pipe(reduce((a, b) => a.temperature + b.temperature));
});
