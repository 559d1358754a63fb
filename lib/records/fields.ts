import { invalidArgument } from '../engine/arguments';
import { DataStreamError, show } from '../engine/DataStreamError';

type Scalar = string | number | bigint | boolean | Date;
type Opaque = Scalar | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | CallableFunction;
type Position<T extends readonly unknown[]> = number extends T['length']
  ? number
  : { [I in keyof T]-?: I extends `${infer N extends number}` ? N : never }[number];
type Step<T> = T extends readonly unknown[] ? Position<T> : keyof T & (string | number);
type StepInto<T, S> = S extends keyof T
  ? T[S]
  : S extends `${infer N extends number}`
    ? N extends keyof T
      ? T[N]
      : never
    : never;
type Shallower = [never, 0, 1, 2, 3];

/** The names, positions and dotted paths in `T` that lead to a `V`, down to four levels. */
type PathTo<T, V, Depth extends number = 4> = [Depth] extends [0]
  ? never
  : 0 extends 1 & T
    ? string
    : [T] extends [Opaque]
      ? never
      : {
          [S in Step<T> & keyof T]:
            | ([NonNullable<T[S]>] extends [V] ? S : never)
            | `${S}.${PathTo<NonNullable<T[S]>, V, Shallower[Depth]> & (string | number)}`;
        }[Step<T> & keyof T];

/**
 * A property name, dotted path or tuple position of `T` that holds a `V`. Position 0 of a bare
 * number, string or Date is the value itself.
 */
export type Field<T, V = unknown> = 0 extends 1 & T
  ? string | number
  : unknown extends T
    ? 'a field, but the type of the records is not known here'
    : [T] extends [Scalar]
      ? [T] extends [V]
        ? 0
        : never
      : PathTo<T, V> & (string | number);

/** The type that the field `F` has in `T`. */
export type FieldValue<T, F> = 0 extends 1 & T
  ? T
  : T extends Scalar
    ? T
    : F extends keyof T
      ? T[F]
      : F extends `${infer Head}.${infer Rest}`
        ? FieldValue<NonNullable<StepInto<T, Head>>, Rest>
        : StepInto<T, F>;

/** A field of `T`, or a function of it, that gives a `V`. */
export type Selector<T, V = unknown> = Field<T, V> | ((value: T) => V);

/** What the selector `S` gives for a `T`. */
export type Selected<T, S> = S extends (value: never) => infer V ? V : FieldValue<T, S>;

/**
 * A `T` whose property `F` holds a `V`. TypeScript cannot work out `Field` for a type parameter,
 * so generic code is served by overloads with this type.
 */
export type Having<T, F extends PropertyKey, V> = T & { readonly [Name in F]: V };

/** A field as the running code sees it. */
export type FieldName = string | number;

/** A record as the code that walks a path sees it. */
export type Container = Record<FieldName, unknown>;

/** The steps of a field, checked. */
export function pathOf(operator: string, field: unknown): readonly FieldName[] {
  if (Number.isSafeInteger(field) && (field as number) >= 0) return [field as number];
  if (typeof field === 'string' && !field.split('.').includes('')) return field.split('.');
  throw invalidArgument(operator, 'the field', 'a name, a dotted path or a position', field);
}

/** Whether position 0 of `value` is the value itself. */
export function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value instanceof Date;
}

/**
 * The same function three times over, on purpose. V8 makes `record[name]` as fast as `record.name`
 * only at a place in the source that has seen a single name.
 */
const PROPERTY_READERS = {
  key: (name: string) => (record: unknown) => (record as Container | undefined)?.[name],
  time: (name: string) => (record: unknown) => (record as Container | undefined)?.[name],
  value: (name: string) => (record: unknown) => (record as Container | undefined)?.[name],
} as const;

/** What a field is read for. */
type Role = keyof typeof PROPERTY_READERS;

/** A function that reads `field`, giving `undefined` where a record lacks it. */
export function fieldReader(
  operator: string,
  field: unknown,
  role: Role = 'value',
): (record: unknown) => unknown {
  const path = pathOf(operator, field);
  const name = field as FieldName;
  if (name === 0) return (record) => (isScalar(record) ? record : (record as Container)?.[0]);
  if (typeof name === 'number') {
    return (record) => (typeof record === 'object' ? (record as Container)?.[name] : undefined);
  }
  if (path.length === 1) return PROPERTY_READERS[role](name);
  return (record) => {
    // A property may have a dot in its name, as the columns of a CSV file can.
    let value = (record as Container | undefined)?.[name];
    if (value !== undefined) return value;
    value = record;
    for (const step of path) value = (value as Container | undefined)?.[step];
    return value;
  };
}

/** The function that a selector stands for. Its results are not checked. */
export function selectorFunction<T>(
  operator: string,
  selector: unknown,
  role?: Role,
): (value: T) => unknown {
  if (typeof selector === 'function') return selector as (value: T) => unknown;
  if (typeof selector === 'string' || typeof selector === 'number') {
    return fieldReader(operator, selector, role);
  }
  throw invalidArgument(operator, 'the selector', 'a field or a function', selector);
}

/** How an error message refers to a selector. */
export function describeSelector(selector: unknown): string {
  return typeof selector === 'function' ? "the selector's result" : `field ${show(selector)}`;
}

/** The error for a selector that gave `actual` where `expected` was needed. */
export function invalidField(
  operator: string,
  selector: unknown,
  expected: string,
  actual: unknown,
  record: unknown,
): DataStreamError {
  const found = actual === undefined ? 'missing' : show(actual);
  const message =
    `${describeSelector(selector)} must be ${expected}, but is ${found} in ${show(record)}. ` +
    'Convert or filter out such records first.';
  return new DataStreamError('INVALID_FIELD', operator, message);
}

/** Whether `record` has `field`, if only with the value `undefined`. */
export function hasField(record: unknown, field: unknown): boolean {
  if (typeof record === 'object' && record !== null && String(field) in record) return true;
  let value = record;
  for (const step of String(field).split('.')) {
    if (typeof value !== 'object' || value === null || !(step in value)) return false;
    value = (value as Container)[step];
  }
  return true;
}
