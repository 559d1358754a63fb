import { deepCopy } from '../records/copy';
import type { Aggregator } from './Aggregator';

/** As in Flink, a reducer that returns null or undefined empties the state. */
export function isEmpty(accumulator: unknown): accumulator is null | undefined {
  return accumulator === undefined || accumulator === null;
}

/** The aggregator behind `reduce`: the first record is the first accumulator. */
export function reducing<T>(
  reduce: (accumulated: T, value: T) => T,
): Aggregator<T, T | undefined, T> {
  return {
    stateKind: 'reduce',
    createAccumulator: () => undefined,
    add: (value, accumulator) => (isEmpty(accumulator) ? value : reduce(accumulator, value)),
    getResult: (accumulator) => accumulator as T,
    merge(earlier, later) {
      if (isEmpty(earlier)) return later;
      return isEmpty(later) ? earlier : reduce(earlier, later);
    },
  };
}

/**
 * The aggregator behind `fold`. The seed and each result are copied, so a function that changes its
 * accumulator can reach neither another key nor an earlier output.
 */
export function folding<T, R>(
  seed: R,
  fold: (accumulated: R, value: T) => R,
): Aggregator<T, R | undefined, R> {
  return {
    stateKind: 'fold',
    createAccumulator: () => undefined,
    add: (value, accumulator) => fold(isEmpty(accumulator) ? deepCopy(seed) : accumulator, value),
    getResult: (accumulator) => deepCopy(accumulator as R),
  };
}
