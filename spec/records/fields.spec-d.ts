import { of, Observable } from 'rxjs';
import {
  keyBy,
  max,
  maxBy,
  min,
  minBy,
  project,
  sum,
  type Comparable,
  type Field,
  type Key,
  type KeyGroup,
  type Numeric,
  type Selector,
} from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

interface Order {
  readonly id: string;
  readonly total: number;
  tip?: number;
  discount: number | null;
  code: string | number;
  placed: Date;
  tags: Map<string, number>;
  buyer?: { readonly age: number; place: readonly [name: string, floor: number] };
}

it('lists the fields that hold a type', () => {
  expectTypeOf<Field<Order, number>>().toEqualTypeOf<
    'total' | 'tip' | 'discount' | 'buyer.age' | 'buyer.place.1'
  >();
  expectTypeOf<Field<Order, Date>>().toEqualTypeOf<'placed'>();
  expectTypeOf<Field<readonly [string, number, { n: number }], number>>().toEqualTypeOf<
    1 | '2.n'
  >();
  expectTypeOf<Field<[string, number?], number>>().toEqualTypeOf<1>();
  expectTypeOf<Field<number[], number>>().toEqualTypeOf<number>();
  expectTypeOf<Field<Record<string, number>, number>>().toEqualTypeOf<string>();
  expectTypeOf<Field<{ 'wind.speed': number }, number>>().toEqualTypeOf<'wind.speed'>();
});

it('has position 0 for a bare value', () => {
  expectTypeOf<Field<number, number>>().toEqualTypeOf<0>();
  expectTypeOf<Field<boolean>>().toEqualTypeOf<0>();
  expectTypeOf<Field<string, number>>().toBeNever();
});

it('has the fields that all members of a union share', () => {
  type Event = { kind: 'buy'; amount: number; fee: number } | { kind: 'sell'; amount: number };
  expectTypeOf<Field<Event, number>>().toEqualTypeOf<'amount'>();
  const events$ = new Observable<Event>();
  expectTypeOf(events$.pipe(keyBy('kind'))).toEqualTypeOf<
    Observable<KeyGroup<'buy' | 'sell', Event>>
  >();
  expectTypeOf(events$.pipe(keyBy('kind'), sum('amount'))).toEqualTypeOf<Observable<Event>>();
  // @ts-expect-error: only one member has it
  events$.pipe(keyBy('kind'), sum('fee'));
});

it('follows a recursive type for four levels', () => {
  interface Link {
    size: number;
    next?: Link;
  }
  expectTypeOf<Field<Link, number>>().toEqualTypeOf<
    'size' | 'next.size' | 'next.next.size' | 'next.next.next.size'
  >();
  type Json = string | number | null | Json[] | { [name: string]: Json };
  expectTypeOf<Field<{ n: number; body: Json }, number>>().toEqualTypeOf<'n'>();
});

it('takes the properties of a class, and not its methods or private parts', () => {
  class Account {
    balance = 0;
    private pin = 0;
    check(): number {
      return this.pin;
    }
  }
  expectTypeOf<Field<Account, number>>().toEqualTypeOf<'balance'>();
  expectTypeOf(of(new Account()).pipe(keyBy('balance'), sum('balance'))).toEqualTypeOf<
    Observable<Account>
  >();
});

it('takes any path into parsed JSON', () => {
  expectTypeOf(of(JSON.parse('{}')).pipe(keyBy('a.b'), sum('c'))).toEqualTypeOf<
    Observable<ReturnType<typeof JSON.parse>>
  >();
  const message = { id: 'a', body: JSON.parse('{}') };
  expectTypeOf(of(message).pipe(keyBy('body.user'), sum('body.cart.total'))).toEqualTypeOf<
    Observable<typeof message>
  >();
});

it('projects through optional and tuple steps', () => {
  expectTypeOf(
    new Observable<Order>().pipe(project('buyer.place.0', 'discount', 'placed')),
  ).toEqualTypeOf<Observable<[string, number | null, Date]>>();
});

it('takes the properties that bound a type parameter', () => {
  function totals<T extends { id: string; n: number }>(source: Observable<T>): Observable<T>[] {
    const keyed = source.pipe(keyBy('id'));
    // @ts-expect-error: not a number
    keyed.pipe(sum('id'));
    // @ts-expect-error: not in the bound
    keyed.pipe(max('other'));
    return [
      source.pipe(keyBy('id'), sum('n')),
      keyed.pipe(min('n')),
      keyed.pipe(max('n')),
      keyed.pipe(minBy('n')),
      keyed.pipe(maxBy('n', { first: false })),
    ];
  }
  expectTypeOf(totals(new Observable<{ id: string; n: number; more: true }>())[0]).toEqualTypeOf<
    Observable<{ id: string; n: number; more: true }>
  >();
});

it('lets generic code pass fields and selectors on', () => {
  function leader<T>(
    source: Observable<T>,
    key: (value: T) => Key,
    field: Field<T, Numeric>,
    rank: Selector<T, Comparable>,
  ): Observable<T> {
    return source.pipe(keyBy(key), sum(field), keyBy(key), maxBy(rank));
  }
  expectTypeOf(
    leader(new Observable<Order>(), (order) => order.id, 'total', 'placed'),
  ).toEqualTypeOf<Observable<Order>>();
});
