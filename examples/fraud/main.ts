import { from } from 'rxjs';
import { assignTimestamps, keyBy } from 'rxjs-datastream';
import { detectFraud, type Payment } from './detectFraud';

const payments: Payment[] = [
  { card: 'A', time: 0, amount: 0.5 },
  { card: 'B', time: 5_000, amount: 0.2 },
  { card: 'C', time: 10_000, amount: 900 },
  { card: 'A', time: 20_000, amount: 750 },
  { card: 'C', time: 30_000, amount: 0.9 },
  { card: 'B', time: 70_000, amount: 800 },
  { card: 'C', time: 80_000, amount: 0.1 },
  { card: 'C', time: 125_000, amount: 1200 },
];

from(payments)
  .pipe(assignTimestamps('time'), keyBy('card'), detectFraud())
  .subscribe(({ probe, charge }) => {
    const seconds = (charge.time - probe.time) / 1000;
    console.log(`card ${charge.card}: ${charge.amount} charged ${seconds} s after ${probe.amount}`);
  });
