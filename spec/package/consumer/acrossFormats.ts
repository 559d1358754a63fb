// An ES module that uses a CommonJS library built on ours, so both sets of declarations meet.
import type { Observable } from 'rxjs';
import { getSideOutput, keyBy, keyedProcess, max } from 'rxjs-datastream';
import { late, panes, total, totals, type Order } from './library.cjs';

declare const orders$: Observable<Order>;

export const summed$: Observable<Order> = orders$.pipe(keyBy('shop'), totals);
export const largest$: Observable<Order> = orders$.pipe(panes, max('amount'));
export const late$: Observable<string> = orders$.pipe(getSideOutput(late), (source) =>
  source.pipe(
    keyBy('shop'),
    keyedProcess((order, context) => [
      `${order.shop} ${context.getState(total).value()?.toFixed()}`,
    ]),
  ),
);
