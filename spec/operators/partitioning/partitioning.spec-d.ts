import { mergeAll, of, toArray, type Observable } from 'rxjs';
import {
  broadcast,
  gather,
  map,
  partitionByKey,
  partitionCustom,
  perSubtask,
  rebalance,
  rescale,
  shuffle,
  type Subtask,
} from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

interface Order {
  id: number;
  city: string;
  items: string[];
}
declare const orders$: Observable<Order>;
type Subtasks<T> = Observable<Subtask<T>>;

it('turns records into subtasks', () => {
  expectTypeOf(orders$.pipe(rebalance(2))).toEqualTypeOf<Subtasks<Order>>();
  expectTypeOf(orders$.pipe(shuffle(2, { seed: 1 }))).toEqualTypeOf<Subtasks<Order>>();
  expectTypeOf(orders$.pipe(broadcast(2), rescale(4))).toEqualTypeOf<Subtasks<Order>>();
  expectTypeOf(orders$.pipe(partitionByKey(2, 'id', (o) => o.city))).toEqualTypeOf<
    Subtasks<Order>
  >();
});

it('infers the key of a custom partitioner', () => {
  orders$.pipe(partitionCustom(2, (key) => (expectTypeOf(key).toEqualTypeOf<string>(), 0), 'city'));
  const byId = orders$.pipe(
    partitionCustom(
      2,
      (id, n) => id % n,
      (order: Order) => order.id,
    ),
  );
  expectTypeOf(byId).toEqualTypeOf<Subtasks<Order>>();
});

it('infers through perSubtask and back to records', () => {
  const cities = orders$.pipe(rebalance(2), perSubtask(map((order) => order.city)));
  expectTypeOf(cities.pipe(mergeAll())).toEqualTypeOf<Observable<string>>();
  expectTypeOf(cities.pipe(perSubtask(toArray()), gather())).toEqualTypeOf<Observable<string[]>>();
});

it('refuses misuse', () => {
  // @ts-expect-error: no such field
  orders$.pipe(partitionByKey(2, 'town'));
  // @ts-expect-error: an array is no key
  orders$.pipe(partitionByKey(2, 'items'));
  // @ts-expect-error: no such field
  orders$.pipe(partitionCustom(2, () => 0, 'town'));
  // @ts-expect-error: not partitioned
  of(1).pipe(gather());
  // @ts-expect-error: not partitioned
  of(1).pipe(rescale(2));
  // @ts-expect-error: not partitioned
  of(1).pipe(perSubtask(toArray()));
});
