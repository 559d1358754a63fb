import { checkMethods } from '../engine/arguments';

/**
 * Folds records of type `T` into an accumulator `A`, and reads a result `R` from it, like Flink's
 * `AggregateFunction`. It keeps no state of its own, so one can serve any number of keys.
 * `Empty` is its result for no records, if that is no `R`: `trailing` ends each key on it.
 *
 * @example
 * const totalLength: Aggregator<string, number, number> = {
 *   createAccumulator: () => 0,
 *   add: (word, total) => total + word.length,
 *   getResult: (total) => total,
 *   merge: (a, b) => a + b,
 * };
 */
export interface Aggregator<T, A, R, Empty = unknown> {
  createAccumulator(): A;
  /** Returns the accumulator with `value` added. It may change and return the one given. */
  add(value: T, accumulator: A, timestamp: number | undefined): A;
  /** The result must share nothing that a later `add` or `merge` changes. */
  getResult(accumulator: A): R;
  /**
   * Returns an accumulator of both, where `earlier` came first. It may change and return `earlier`,
   * but must not change `later` or keep a changeable part of it. Without this method, session
   * windows keep their records until they fire, and sliding windows add a record to each window.
   */
  merge?(earlier: A, later: A): A;
  /**
   * Set this if the order of the records does not affect the result. Sliding windows then keep one
   * accumulator per slice, and stay as fast on input that is out of order.
   */
  readonly isCommutative?: boolean;
  /** Names the accumulator's layout. A checkpoint that was saved under another name is refused. */
  readonly stateKind?: string;
  /** Exists only in the types. */
  readonly '~empty'?: () => Empty;
}

export function checkAggregator(operator: string, name: string, aggregator: unknown): void {
  checkMethods(operator, name, aggregator, ['createAccumulator', 'add', 'getResult']);
}

/** Folds `values` from a fresh accumulator. */
export function aggregateAll<T, A, R>(
  aggregator: Aggregator<T, A, R>,
  values: readonly T[],
  timestamps: readonly (number | undefined)[] | undefined,
): R {
  let accumulator = aggregator.createAccumulator();
  for (let i = 0; i < values.length; i++) {
    accumulator = aggregator.add(values[i], accumulator, timestamps?.[i]);
  }
  return aggregator.getResult(accumulator);
}

export function stateKindOf({ stateKind = 'custom' }: { readonly stateKind?: string }): string {
  return stateKind;
}
