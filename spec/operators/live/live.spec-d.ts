import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  fillEmptyWindows,
  keyBy,
  latestByKey,
  replay,
  topKeys,
  toSeries,
  trailing,
  tumbling,
  window,
  type Ranking,
  type SeriesPoint,
  type WindowResult,
} from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

interface Sale {
  shop: string;
  price: number;
}
declare const sales$: Observable<Sale>;
const keyed$ = sales$.pipe(keyBy('shop'));
const counts$ = keyed$.pipe(window(tumbling(10)), aggregate(agg.count()));
const named$ = keyed$.pipe(window(tumbling(10)), aggregate({ n: agg.count() }));

it('infers the key of a table', () => {
  expectTypeOf(sales$.pipe(latestByKey('shop'))).toEqualTypeOf<
    Observable<ReadonlyMap<string, Sale>>
  >();
  expectTypeOf(sales$.pipe(latestByKey((s) => s.price))).toEqualTypeOf<
    Observable<ReadonlyMap<number, Sale>>
  >();
  // @ts-expect-error: no such field
  sales$.pipe(latestByKey('shoe'));
});

it('takes the tuple key of a result', () => {
  const pairs$ = sales$.pipe(keyBy('shop', 'price'), aggregate(agg.count()), latestByKey('key'));
  pairs$.subscribe((table) =>
    expectTypeOf([...table.keys()][0]).toEqualTypeOf<readonly [string, number]>(),
  );
});

it('infers trailing aggregates, after keyBy only', () => {
  expectTypeOf(keyed$.pipe(trailing('1s', agg.sum('price')))).toEqualTypeOf<
    Observable<{ readonly key: string; readonly value: number }>
  >();
  keyed$
    .pipe(trailing('1s', { n: agg.count(), mean: agg.mean('price') }, { onLate: (s) => s.shop }))
    .subscribe(({ value }) => expectTypeOf(value).toEqualTypeOf<{ n: number; mean: number }>());
  // @ts-expect-error: no keyBy
  sales$.pipe(trailing('1s', agg.count()));
  // @ts-expect-error: not a number
  keyed$.pipe(trailing('1s', agg.sum('shop')));
});

it('includes the aggregate of nothing in the type of a trailing value', () => {
  keyed$
    .pipe(trailing('1s', agg.max('price')))
    .subscribe(({ value }) => expectTypeOf(value).toEqualTypeOf<number | undefined>());
  const own = {
    createAccumulator: () => '',
    add: (sale: Sale, shops: string) => shops + sale.shop,
    getResult: (shops: string) => shops,
  };
  keyed$.pipe(trailing('1s', own)).subscribe(({ value }) => expectTypeOf(value).toBeString());
  keyed$
    .pipe(
      trailing('1s', {
        low: agg.min('price'),
        best: agg.maxBy('price'),
        newest: agg.last('shop'),
        cents: agg.sum((sale) => BigInt(sale.price)),
        own,
      }),
    )
    .subscribe(({ value }) =>
      expectTypeOf(value).toEqualTypeOf<{
        low: number | undefined;
        best: Sale | undefined;
        newest: string | undefined;
        cents: bigint | 0;
        own: string;
      }>(),
    );
});

it('carries keys and values through the operators on window results', () => {
  expectTypeOf(counts$.pipe(fillEmptyWindows(tumbling(10), 0), toSeries(5))).toEqualTypeOf<
    Observable<ReadonlyMap<string, readonly SeriesPoint<number>[]>>
  >();
  expectTypeOf(counts$.pipe(fillEmptyWindows(tumbling(10), null))).toEqualTypeOf<
    Observable<WindowResult<string, number | null>>
  >();
  expectTypeOf(counts$.pipe(topKeys(3, (r) => r.value))).toEqualTypeOf<
    Observable<Ranking<string, number>>
  >();
  expectTypeOf(named$.pipe(topKeys(3, 'value.n'))).toEqualTypeOf<
    Observable<Ranking<string, { n: number }>>
  >();
  // @ts-expect-error: not a number
  counts$.pipe(topKeys(3, 'key'));
  // @ts-expect-error: not window results
  sales$.pipe(toSeries(5));
});

it('keeps the type of replayed records', () => {
  expectTypeOf(sales$.pipe(replay('price'))).toEqualTypeOf<Observable<Sale>>();
  // @ts-expect-error: no such field
  sales$.pipe(replay('time'));
});
