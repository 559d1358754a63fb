import { of, type Observable } from 'rxjs';
import * as ds from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

interface Order {
  id: string;
  total: number;
}
declare const orders$: Observable<Order>;
const byId$ = orders$.pipe(ds.keyBy('id'));
const total = ds.valueState<number>('total');
const rules = ds.broadcastState<string, number>('rules');

it('keyedProcess knows the key, the record, the state and the output', () => {
  const mean = ds.aggregatingState('mean', ds.agg.mean<Order>('total'));
  const result$ = byId$.pipe(
    ds.keyedProcess({
      processElement(order, ctx) {
        expectTypeOf([order, ctx.key] as const).toEqualTypeOf<readonly [Order, string]>();
        expectTypeOf(ctx.getState(total).value()).toEqualTypeOf<number | undefined>();
        ctx.getState(mean).add(order);
        // @ts-expect-error the state holds numbers
        ctx.getState(total).update('1');
        // @ts-expect-error broadcast state is not keyed
        ctx.getState(rules);
      },
      onTimer: (_time, ctx) => [ctx.timeDomain],
    }),
  );
  expectTypeOf(result$).toEqualTypeOf<Observable<'event' | 'processing'>>();
  // @ts-expect-error keyedProcess needs keyBy
  orders$.pipe(ds.keyedProcess(() => []));
});

it('coProcess has a key where its input has', () => {
  const result$ = byId$.pipe(
    ds.connect(of(1).pipe(ds.keyBy((n) => `${n}`.trim()))),
    ds.coProcess({
      processElement1: (order, ctx) => [ctx.key.length + order.total],
      processElement2: (n, ctx) => ctx.getState(total).update(n),
    }),
  );
  expectTypeOf(result$).toEqualTypeOf<Observable<number>>();
  byId$.pipe(
    ds.connect(of(1)),
    ds.coProcess({
      processElement1: (_order, ctx) => [ctx.key],
      // @ts-expect-error the second input has no key
      processElement2: (_n, ctx) => [ctx.key],
    }),
  );
  byId$.pipe(
    ds.connect(of(1).pipe(ds.keyBy((n) => n))),
    // @ts-expect-error string keys never equal number keys
    ds.coProcess({ processElement1: () => [], processElement2: () => [] }),
  );
});

it('broadcast state is read-only on the main side', () => {
  const result$ = byId$.pipe(
    ds.connect(of(1)),
    ds.broadcastProcess({
      processElement(order, ctx) {
        // @ts-expect-error only the broadcast side writes
        ctx.getBroadcastState(rules).put(ctx.key, 1);
        return [order];
      },
      processBroadcastElement(n, ctx) {
        ctx.applyToKeyedState(total, (key) => ctx.getBroadcastState(rules).put(key, n));
      },
    }),
  );
  expectTypeOf(result$).toEqualTypeOf<Observable<Order>>();
});

it('processWindow knows the key and the records', () => {
  const result$ = byId$.pipe(
    ds.window(ds.tumbling('1m')),
    ds.processWindow((key, ctx, orders) => [{ key, end: ctx.window.end, orders }]),
  );
  expectTypeOf(result$).toEqualTypeOf<Observable<{ key: string; end: number; orders: Order[] }>>();
});
