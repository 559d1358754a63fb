import { from } from 'rxjs';
import { execute, print } from 'rxjs-datastream';
import { reconcile, type Order, type Payment } from './reconcile';

const orders: Order[] = [
  { id: 'A', cents: 2500, placedAt: '2024-05-01T09:00:00Z' },
  { id: 'B', cents: 900, placedAt: '2024-05-01T09:02:00Z' },
  { id: 'C', cents: 4000, placedAt: '2024-05-01T09:03:00Z' },
];

// A's payment arrives out of order, and B's is made after its 15 minutes.
const payments: Payment[] = [
  { orderId: 'C', cents: 3500, paidAt: '2024-05-01T09:06:00Z' },
  { orderId: 'A', cents: 2500, paidAt: '2024-05-01T09:04:00Z' },
  { orderId: 'B', cents: 900, paidAt: '2024-05-01T09:30:00Z' },
];

await execute(reconcile(from(orders), from(payments)).pipe(print())).done;
