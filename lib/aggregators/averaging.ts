import { invalidField, selectorFunction } from '../records/fields';
import type { Aggregator } from './Aggregator';

export interface Tally {
  total: number;
  count: number;
}

/** Finds the arithmetic mean of numbers. The mean of nothing is NaN. */
export function averaging<T>(operator: string, selector: unknown): Aggregator<T, Tally, number> {
  const select = selectorFunction<T>(operator, selector);
  return {
    createAccumulator: () => ({ total: 0, count: 0 }),
    add(record, tally) {
      const value = select(record);
      if (typeof value !== 'number')
        throw invalidField(operator, selector, 'a number', value, record);
      tally.total += value;
      tally.count++;
      return tally;
    },
    getResult: ({ total, count }) => total / count,
    merge(earlier, later) {
      earlier.total += later.total;
      earlier.count += later.count;
      return earlier;
    },
  };
}
