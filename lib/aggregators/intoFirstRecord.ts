import { fieldWriter } from '../records/copy';
import { stateKindOf, type Aggregator } from './Aggregator';

export interface FirstRecord<T, A> {
  first: T | undefined;
  inner: A;
}

/**
 * Flink's rule for `sum`, `min` and `max`: the result is a copy of the first record, with the
 * aggregate in `field`.
 */
export function intoFirstRecord<T, A>(
  operator: string,
  field: unknown,
  inner: Aggregator<T, A, unknown>,
): Aggregator<T, FirstRecord<T, A>, T> {
  const withField = fieldWriter<T>(operator, field);
  return {
    // Only the first record matters, and slices are merged with the first to arrive in front.
    isCommutative: inner.isCommutative,
    stateKind: `record with ${stateKindOf(inner)}`,
    createAccumulator: () => ({ first: undefined, inner: inner.createAccumulator() }),
    add(record, accumulator, timestamp) {
      accumulator.inner = inner.add(record, accumulator.inner, timestamp);
      accumulator.first ??= record;
      return accumulator;
    },
    getResult: ({ first, inner: held }) =>
      first === undefined ? (first as T) : withField(first, inner.getResult(held)),
    merge(earlier, later) {
      earlier.inner = inner.merge!(earlier.inner, later.inner);
      earlier.first ??= later.first;
      return earlier;
    },
  };
}
