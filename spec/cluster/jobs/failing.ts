import { keyBy, map, sum } from 'rxjs-datastream';
import { asJob, sales, type Sale } from './support';

function audit({ id, amount }: Sale): number {
  if (amount > 500) throw new RangeError(`the total of sale ${id} is too large`);
  return amount;
}

export default asJob((folder) => [
  sales(folder, 5000).pipe(keyBy('shop'), sum('amount'), map(audit)),
]);
