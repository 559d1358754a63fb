import { invalidField, selectorFunction } from './fields';

/** What `min`, `max`, `minBy` and `maxBy` can order. */
export type Comparable = number | bigint | string | boolean | Date;

/** Java's order: -0 is below 0, and NaN is above everything and equal to itself. */
export function compare(a: Comparable, b: Comparable): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (typeof a !== 'number' || typeof b !== 'number' || Object.is(a, b)) return 0;
  return Number.isNaN(a) || (Object.is(b, -0) && a === 0) ? 1 : -1;
}

/**
 * A function that reads a comparable value, checked against `held`, the value that it is about to
 * be compared with: JavaScript would quietly compare `'10'` with `9`.
 */
export function comparableReader<T>(
  operator: string,
  selector: unknown,
): (record: T, held: Comparable | undefined) => Comparable {
  const select = selectorFunction<T>(operator, selector);
  return (record, held) => {
    const value = select(record);
    if (!isComparable(value)) {
      throw invalidField(operator, selector, 'a number, string, boolean or Date', value, record);
    }
    if (held === undefined || typeof held === typeof value) return value;
    const kind = held instanceof Date ? 'Date' : typeof held;
    throw invalidField(operator, selector, `a ${kind} like the ones before`, value, record);
  };
}

function isComparable(value: unknown): value is Comparable {
  if (typeof value === 'number' || typeof value === 'string') return true;
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return typeof value === 'bigint' || typeof value === 'boolean';
}
