import type { OperatorFunction } from 'rxjs';
import { invalidArgument } from '../../engine/arguments';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import {
  fieldReader,
  hasField,
  invalidField,
  type Field,
  type FieldValue,
} from '../../records/fields';
import { MapOperator } from './map';

/**
 * Turns each record into a tuple of the given fields, in the order given. A record that lacks one
 * is an error.
 *
 * @example
 * of([1, 10, 'A', 'B'] as const).pipe(project(3, 2)); // ['B', 'A']
 * of({ id: 's1', at: { floor: 2 } }).pipe(project('at.floor', 'id')); // [2, 's1']
 */
export function project<T, const Fields extends readonly [Field<T>, ...Field<T>[]]>(
  ...fields: Fields
): OperatorFunction<T, { -readonly [I in keyof Fields]: FieldValue<T, Fields[I]> }>;
export function project(...fields: unknown[]): OperatorFunction<unknown, unknown> {
  if (fields.length === 0) throw invalidArgument('project', 'the fields', 'one or more', fields);
  const readers = fields.map((field) => {
    const read = fieldReader('project', field);
    return (record: unknown): unknown => {
      const value = read(record);
      if (value !== undefined || hasField(record, field)) return value;
      throw invalidField('project', field, 'present', value, record);
    };
  });
  return oneInput('project', (out: Sink<unknown>) => {
    return new MapOperator(out, (record) => readers.map((read) => read(record)));
  });
}
