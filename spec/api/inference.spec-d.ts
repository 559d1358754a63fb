import { filter, pipe, takeUntil, type Observable, type OperatorFunction } from 'rxjs';
import {
  agg,
  aggregate,
  assignTimestamps,
  flatMap,
  keyBy,
  map,
  max,
  maxBy,
  project,
  reduce,
  sliding,
  sum,
  tumbling,
  window,
  type Field,
  type Firing,
  type Key,
  type TimeWindow,
} from 'rxjs-datastream';
import { describe, expectTypeOf, it } from 'vitest';

interface Order {
  readonly shop: string;
  readonly time: Date;
  readonly lines: readonly { readonly product: string; readonly price: number }[];
}

declare const orders$: Observable<Order>;
declare const destroy$: Observable<void>;

it('infers through nine steps, with no type argument or annotation', () => {
  const best$ = orders$.pipe(
    assignTimestamps('time', { maxOutOfOrderness: '5s' }),
    flatMap(({ shop, lines }) => lines.map((line) => ({ shop, line }))),
    filter(({ line }) => line.price > 0),
    keyBy('shop', 'line.product'),
    window(sliding('1m', '10s')),
    aggregate({ sold: agg.count(), revenue: agg.sum('line.price') }),
    keyBy(({ key: [shop] }) => shop),
    maxBy('value.revenue'),
    takeUntil(destroy$),
  );
  expectTypeOf(best$).toEqualTypeOf<
    Observable<{
      readonly key: readonly [string, string];
      readonly window: TimeWindow;
      readonly firing: Firing;
      readonly value: { sold: number; revenue: number };
    }>
  >();
});

describe('in generic code', () => {
  it('takes the fields that a constraint promises', () => {
    const totals = <T extends { id: string; amount: number }>(source$: Observable<T>) =>
      source$.pipe(keyBy('id'), window(tumbling('1m')), sum('amount'));
    type Sale = { id: string; amount: number; note: string };
    expectTypeOf(totals<Sale>).returns.toEqualTypeOf<Observable<Sale>>();
  });

  it("passes on its caller's functions", () => {
    const countBy = <T, K extends Key>(keyOf: (value: T) => K) =>
      pipe(
        keyBy(keyOf),
        aggregate(agg.count()),
        map(({ key, value }) => [key, value] as const),
      );
    expectTypeOf(orders$.pipe(countBy(({ time }) => time))).toEqualTypeOf<
      Observable<readonly [Date, number]>
    >();
  });

  it("passes on its caller's fields", () => {
    const latestBy =
      <T>(field: Field<T, Key>): OperatorFunction<T, T> =>
      (source$) =>
        source$.pipe(
          keyBy(field),
          reduce((_older, newer) => newer),
        );
    expectTypeOf(orders$.pipe(latestBy('shop'))).toEqualTypeOf<Observable<Order>>();
    // @ts-expect-error: an array is no key.
    orders$.pipe(latestBy('lines'));
  });
});

describe('fields', () => {
  it('may be readonly, in tuples too', () => {
    type Row = readonly [id: string, amount: number];
    const rows$ = {} as Observable<Row>;
    expectTypeOf(rows$.pipe(keyBy(0), sum(1))).toEqualTypeOf<Observable<Row>>();
    expectTypeOf(rows$.pipe(project(1, 0))).toEqualTypeOf<Observable<[number, string]>>();
  });

  it('may be optional, since a missing one fails the stream', () => {
    type Visit = { user?: { name: string }; seconds?: number | null };
    const longest$ = ({} as Observable<Visit>).pipe(
      keyBy('user.name'),
      aggregate(agg.max('seconds')),
    );
    expectTypeOf(longest$).toEqualTypeOf<
      Observable<{ readonly key: string; readonly value: number }>
    >();
  });

  it('of a union are those that all its members have', () => {
    type Event =
      { kind: 'sale'; at: number; amount: number } | { kind: 'visit'; at: number; page: string };
    const events$ = {} as Observable<Event>;
    expectTypeOf(events$.pipe(keyBy('kind'), max('at'))).toEqualTypeOf<Observable<Event>>();
    expectTypeOf(events$.pipe(keyBy('kind'), aggregate(agg.count()))).toEqualTypeOf<
      Observable<{ readonly key: 'sale' | 'visit'; readonly value: number }>
    >();
    // @ts-expect-error: visits have no amount.
    events$.pipe(keyBy('kind'), sum('amount'));
    events$.pipe(
      filter((event) => event.kind === 'sale'),
      keyBy('kind'),
      sum('amount'),
    );
  });

  it('of a union type suit an operator only if every member does', () => {
    const cells$ = {} as Observable<{ id: string | number; content: string | number }>;
    expectTypeOf(cells$.pipe(keyBy('id'), aggregate(agg.last('content')))).toEqualTypeOf<
      Observable<{ readonly key: string | number; readonly value: string | number }>
    >();
    // @ts-expect-error: a string cannot be summed.
    cells$.pipe(keyBy('id'), sum('content'));
  });
});
