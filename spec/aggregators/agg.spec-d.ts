import type { Observable, ObservedValueOf } from 'rxjs';
import { agg, aggregate, keyBy, tumbling, window } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

interface Trade {
  symbol: string;
  price: number;
  at: Date;
  venue: { name: string };
}

declare const trades$: Observable<Trade>;
declare function valueOf<S extends Observable<{ value: unknown }>>(
  stream: S,
): ObservedValueOf<S>['value'];

const keyed$ = trades$.pipe(keyBy('symbol'));

it('infers each named result, with no type arguments', () => {
  const result$ = trades$.pipe(
    keyBy('symbol'),
    window(tumbling('1m')),
    aggregate({
      low: agg.minBy('price'),
      high: agg.maxBy((trade) => trade.price, { first: false }),
      variance: agg.variance('price', { sample: true }),
      stdDev: agg.stdDev((trade) => trade.price),
      opening: agg.first(),
      openedAt: agg.first('at'),
      venue: agg.last('venue.name'),
      close: agg.last((trade) => trade.price),
      venues: agg.distinctCount('venue.name'),
      top: agg.topN(3, 'price'),
      median: agg.quantile(0.5, 'price'),
      quartiles: agg.quantiles([0.25, 0.75], (trade) => trade.price),
    }),
  );
  expectTypeOf(valueOf(result$)).toEqualTypeOf<{
    low: Trade;
    high: Trade;
    variance: number;
    stdDev: number;
    opening: Trade;
    openedAt: Date;
    venue: string;
    close: number;
    venues: number;
    top: Trade[];
    median: number;
    quartiles: [number, number];
  }>();
});

it('infers the result of one aggregator', () => {
  const last$ = keyed$.pipe(aggregate(agg.last()));
  const first$ = keyed$.pipe(aggregate(agg.first('at')));
  const high$ = keyed$.pipe(aggregate(agg.maxBy('price')));
  const top$ = keyed$.pipe(aggregate(agg.topN(2, 'at')));
  const quantiles$ = keyed$.pipe(aggregate(agg.quantiles([0.5], 'price')));
  expectTypeOf(valueOf(last$)).toEqualTypeOf<Trade>();
  expectTypeOf(valueOf(first$)).toEqualTypeOf<Date>();
  expectTypeOf(valueOf(high$)).toEqualTypeOf<Trade>();
  expectTypeOf(valueOf(top$)).toEqualTypeOf<Trade[]>();
  expectTypeOf(valueOf(quantiles$)).toEqualTypeOf<[number]>();
});

it('refuses fields of the wrong kind', () => {
  // @ts-expect-error: a string
  keyed$.pipe(aggregate({ spread: agg.stdDev('symbol') }));
  // @ts-expect-error: a Date
  keyed$.pipe(aggregate({ median: agg.quantile(0.5, 'at') }));
  // @ts-expect-error: objects have no order
  keyed$.pipe(aggregate({ top: agg.topN(3, 'venue') }));
  // @ts-expect-error: not a key
  keyed$.pipe(aggregate({ venues: agg.distinctCount('venue') }));
  // @ts-expect-error: misspelt
  keyed$.pipe(aggregate({ open: agg.first('prize') }));
});
