// A library on top of ours that annotates no result, so that its declarations must name our types.
import { map, pipe, type Observable } from 'rxjs';
import * as ds from 'rxjs-datastream';

export interface Order {
  readonly shop: string;
  readonly time: number;
  readonly amount: number;
}

export const late = ds.outputTag<Order>('late');
export const total = ds.valueState<number>('total');
export const rules = ds.broadcastState<string, number>('rules');
export const states = [ds.listState<Order>('list'), ds.mapState<string, Order>('map')] as const;
export const elements = [ds.record(1, 2), ds.watermark(3)];
export const parts = [ds.tumbling('1m'), ds.countTrigger(2), ds.countEvictor(2)] as const;
export const mean = ds.agg.mean((order: Order) => order.amount);
export const byShop = ds.keyBy((order: Order) => order.shop);
export const totals = ds.sum<Order>('amount');
export const panes = pipe(byShop, ds.window(ds.tumbling('1m')));
export const copies = pipe(
  panes,
  map((pane) => ({ ...pane })),
);
export const means = pipe(panes, ds.aggregate({ mean }));
export const both = ds.coMap({ map1: (order: Order) => order.amount, map2: (n: number) => n });
export const timers = ds.process((_: Order, context) => [context.timerService]);
export const domainOf = (context: ds.OnTimerContext<string>) => context.timeDomain;
export const notRecords = (element: ds.StreamElement<Order>) =>
  element.kind === 'record' ? undefined : element;

export const byField = <T, F extends ds.Field<T, ds.Key>>(field: F) => ds.keyBy<T, F>(field);
export const sumOf = <T, F extends keyof T & string>(field: F) => ds.sum<T, F>(field);
export const lastOf = <T, S extends ds.Selector<T>>(selector: S) => ds.agg.last<T, S>(selector);
export const lookUp = <T, R>(fn: (value: T) => R) => ds.asyncMap(fn);
export const coGroupWith = (other$: Observable<Order>) => (orders$: Observable<Order>) =>
  orders$.pipe(ds.coGroup(other$, { leftKey: 'shop', rightKey: 'shop', window: parts[0] }));
export const unmatched = (orders$: Observable<Order>) =>
  orders$.pipe(
    ds.join(orders$, { leftKey: 'shop', rightKey: 'shop', window: parts[0], type: 'left' }),
    map((pair) => (pair.right === undefined ? pair : undefined)),
  );

export const optionsOf = {
  tumbling: (...args: Parameters<typeof ds.tumbling>) => args[1],
  session: (...args: Parameters<typeof ds.session>) => args[1],
  countEvictor: (...args: Parameters<typeof ds.countEvictor>) => args[1],
  perKey: (...args: Parameters<typeof ds.perKey>) => args[1],
  process: (...args: Parameters<typeof ds.process>) => args[1],
  minBy: (...args: Parameters<typeof ds.minBy>) => args[1],
  broadcastProcess: (...args: Parameters<typeof ds.broadcastProcess>) => args[1],
  timeout: (...args: Parameters<typeof ds.processingTimeoutTrigger>) => args[2],
};
