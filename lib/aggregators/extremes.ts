import { checkFlag, checkOptions } from '../engine/arguments';
import { comparableReader, compare, type Comparable } from '../records/compare';
import type { Aggregator } from './Aggregator';

/** 1 to look for the greatest value, -1 for the least. */
export type Direction = 1 | -1;

/** The option of `minBy` and `maxBy`. */
export interface TieOption {
  /** Whether the first of equal records wins, or the last. Defaults to `true`. */
  readonly first?: boolean;
}

/** Finds the least or greatest value of a selector. */
export function extremeValue<T>(
  operator: string,
  selector: unknown,
  direction: Direction,
): Aggregator<T, Comparable | undefined, Comparable | undefined> {
  const read = comparableReader<T>(operator, selector);
  const pick = (held: Comparable | undefined, value: Comparable): Comparable =>
    held === undefined || compare(value, held) === direction ? value : held;
  return {
    isCommutative: true,
    stateKind: direction > 0 ? 'max' : 'min',
    createAccumulator: () => undefined,
    add: (record, held) => pick(held, read(record, held)),
    getResult: (held) => held,
    merge: (earlier, later) => (later === undefined ? earlier : pick(earlier, later)),
  };
}

/** The record that leads so far, and the value by which it does. */
export interface Leader<T> {
  record: T | undefined;
  value: Comparable | undefined;
}

/** Finds the record with the least or greatest value of a selector. */
export function extremeRecord<T>(
  operator: string,
  selector: unknown,
  direction: Direction,
  options: TieOption,
): Aggregator<T, Leader<T>, T, undefined> {
  checkOptions(operator, options, ['first']);
  const { first = true } = options;
  checkFlag(operator, 'first', first);
  const read = comparableReader<T>(operator, selector);
  const challenge = (leader: Leader<T>, record: T | undefined, value: Comparable): Leader<T> => {
    const order = leader.value === undefined ? direction : compare(value, leader.value);
    if (order === direction || (order === 0 && !first)) {
      leader.record = record;
      leader.value = value;
    }
    return leader;
  };
  return {
    stateKind: direction > 0 ? 'maxBy' : 'minBy',
    createAccumulator: () => ({ record: undefined, value: undefined }),
    add: (record, leader) => challenge(leader, record, read(record, leader.value)),
    getResult: (leader) => leader.record as T,
    merge: (earlier, { record, value }) =>
      value === undefined ? earlier : challenge(earlier, record, value),
  };
}
