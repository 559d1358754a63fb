import type { Observable, ObservedValueOf } from 'rxjs';
import { coGroup, intervalJoin, join, outputTag, tumbling } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

type Order = { id: string; shop: number };
type Payment = { order: string; shop: number };
declare const orders$: Observable<Order>;
declare const payments$: Observable<Payment>;
declare function valueOf<S extends Observable<unknown>>(stream: S): ObservedValueOf<S>;

const keys = { leftKey: 'id', rightKey: 'order' } as const;
const window = tumbling('1m');
const bounds = { lower: 0, upper: '1h' } as const;

it('has an absent side only in outer joins', () => {
  const inner = valueOf(orders$.pipe(join(payments$, { ...keys, window })));
  expectTypeOf([inner.key, inner.left, inner.right] as const).toEqualTypeOf<
    readonly [string, Order, Payment]
  >();
  const left = valueOf(orders$.pipe(join(payments$, { ...keys, window, type: 'left' })));
  expectTypeOf(left.left).toEqualTypeOf<Order>();
  expectTypeOf(left.right).toEqualTypeOf<Payment | undefined>();
  const right = valueOf(
    orders$.pipe(intervalJoin(payments$, { ...keys, ...bounds, type: 'right' })),
  );
  expectTypeOf(right.left).toEqualTypeOf<Order | undefined>();
  expectTypeOf(right.right).toEqualTypeOf<Payment>();
  expectTypeOf(right.leftTimestamp).toEqualTypeOf<number | undefined>();
});

it('knows that one side of a full join is there', () => {
  const full = valueOf(orders$.pipe(intervalJoin(payments$, { ...keys, ...bounds, type: 'full' })));
  expectTypeOf(full.right).toEqualTypeOf<Payment | undefined>();
  if (full.left === undefined) expectTypeOf(full.right).toEqualTypeOf<Payment>();
});

it('infers keys from functions and tuples', () => {
  const byFunction = orders$.pipe(
    coGroup(payments$, { leftKey: (o) => o.shop, rightKey: (p) => p.shop, window }),
  );
  expectTypeOf(valueOf(byFunction).key).toEqualTypeOf<number>();
  expectTypeOf(valueOf(byFunction).right).toEqualTypeOf<readonly Payment[]>();
  const byTuple = orders$.pipe(
    join(payments$, { leftKey: ['id', 'shop'], rightKey: ['order', 'shop'], window }),
  );
  expectTypeOf(valueOf(byTuple).key).toEqualTypeOf<readonly [string, number]>();
});

it('types late records by side', () => {
  orders$.pipe(
    intervalJoin(payments$, {
      ...keys,
      ...bounds,
      onLeftLate: (order) => expectTypeOf(order).toEqualTypeOf<Order>(),
      rightLateOutput: outputTag<Payment>('late'),
    }),
  );
  orders$.pipe(
    join(payments$, {
      ...keys,
      window,
      onLate: (late) => late.input === 2 && expectTypeOf(late.value).toEqualTypeOf<Payment>(),
    }),
  );
});

it('refuses keys that cannot match', () => {
  // @ts-expect-error: no such field
  orders$.pipe(join(payments$, { leftKey: 'order', rightKey: 'order', window }));
  // @ts-expect-error: a string never equals a number
  orders$.pipe(join(payments$, { leftKey: 'id', rightKey: 'shop', window }));
});
