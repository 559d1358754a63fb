import type { Observable } from 'rxjs';
import { assignTimestamps, intervalJoin, map } from 'rxjs-datastream';

export interface Order {
  readonly id: string;
  readonly cents: number;
  readonly placedAt: string;
}

export interface Payment {
  readonly orderId: string;
  readonly cents: number;
  readonly paidAt: string;
}

/** Says of each order whether it was paid within 15 minutes, and reports payments that fit none. */
export function reconcile(
  orders$: Observable<Order>,
  payments$: Observable<Payment>,
): Observable<string> {
  return orders$.pipe(
    assignTimestamps('placedAt', { maxOutOfOrderness: '5m' }),
    intervalJoin(payments$.pipe(assignTimestamps('paidAt', { maxOutOfOrderness: '5m' })), {
      leftKey: 'id',
      rightKey: 'orderId',
      lower: 0,
      upper: '15m',
      type: 'full',
    }),
    map(({ key, left: order, right: payment }) => {
      if (!order) return `${key}: refund ${payment.cents} cents, no open order`;
      if (!payment) return `${key}: cancel, not paid in time`;
      const owed = order.cents - payment.cents;
      return owed > 0 ? `${key}: hold, ${owed} cents short` : `${key}: ship`;
    }),
  );
}
