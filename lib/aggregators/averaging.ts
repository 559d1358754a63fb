import type { Aggregator } from './Aggregator';
import { numberReader } from './numberReader';

export interface Tally {
  total: number;
  count: number;
}

/** Finds the arithmetic mean of numbers. The mean of nothing is NaN. */
export function averaging<T>(operator: string, selector: unknown): Aggregator<T, Tally, number> {
  const read = numberReader<T>(operator, selector);
  return {
    isCommutative: true,
    stateKind: 'mean',
    createAccumulator: () => ({ total: 0, count: 0 }),
    add(record, tally) {
      tally.total += read(record);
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
