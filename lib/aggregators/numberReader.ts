import { invalidField, selectorFunction } from '../records/fields';

/** A function that reads a number from a record, checked. */
export function numberReader<T>(operator: string, selector: unknown): (record: T) => number {
  const select = selectorFunction<T>(operator, selector);
  return (record) => {
    const value = select(record);
    if (typeof value === 'number') return value;
    throw invalidField(operator, selector, 'a number', value, record);
  };
}
