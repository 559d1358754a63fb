import { invalidField, selectorFunction } from '../records/fields';
import type { Aggregator } from './Aggregator';

/** What can be summed. */
export type Numeric = number | bigint;

/** Sums numbers or bigints, never a mix. The sum of nothing is 0. */
export function summing<T>(
  operator: string,
  selector: unknown,
): Aggregator<T, Numeric | undefined, Numeric> {
  const select = selectorFunction<T>(operator, selector);
  return {
    isCommutative: true,
    stateKind: 'sum',
    createAccumulator: () => undefined,
    add(record, total) {
      const value = select(record);
      if (typeof value === 'number' && typeof total === 'number') return total + value;
      if (typeof value === 'bigint' && typeof total === 'bigint') return total + value;
      if (total === undefined && (typeof value === 'number' || typeof value === 'bigint')) {
        return value;
      }
      throw invalidField(operator, selector, `a ${typeof (total ?? 0)}`, value, record);
    },
    getResult: (total) => total ?? 0,
    merge(earlier, later) {
      if (earlier === undefined || later === undefined) return earlier ?? later;
      if (typeof earlier === typeof later) return (earlier as number) + (later as number);
      throw invalidField(operator, selector, `a ${typeof earlier}`, later, 'a later record');
    },
  };
}
