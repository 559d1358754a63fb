import { isScalar, pathOf, type Container, type FieldName } from './fields';

/** A function that copies a record with a new value in `field`, sharing all that is off its path. */
export function fieldWriter<T>(operator: string, field: unknown): (record: T, value: unknown) => T {
  const path = pathOf(operator, field);
  const name = field as FieldName;
  if (path.length > 1) {
    return (record, value) =>
      withPath(record, name in (record as object) ? [name] : path, 0, value) as T;
  }
  return (record, value) => {
    if (isScalar(record)) return value as T;
    const copy = shallowCopy(record as object);
    copy[name] = value;
    return copy as T;
  };
}

function withPath(
  record: unknown,
  path: readonly FieldName[],
  at: number,
  value: unknown,
): unknown {
  if (at === path.length) return value;
  const copy = shallowCopy(record as object);
  copy[path[at]] = withPath(copy[path[at]], path, at + 1, value);
  return copy;
}

function shallowCopy(record: object): Container {
  if (Array.isArray(record)) return record.slice() as unknown as Container;
  const prototype = Object.getPrototypeOf(record) as object | null;
  const copy = { ...record };
  return prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype);
}

/**
 * Copies data to any depth, keeping classes and cycles, which `structuredClone` would not both do.
 * Nothing outside a class can copy its `#private` fields.
 */
export function deepCopy<T>(value: T, seen?: Map<unknown, unknown>): T {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date || value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
    return Object.setPrototypeOf(structuredClone(value), Object.getPrototypeOf(value));
  }
  const copies = seen ?? new Map<unknown, unknown>();
  if (copies.has(value)) return copies.get(value) as T;

  const collection =
    value instanceof Map ? new Map() : value instanceof Set ? new Set() : undefined;
  const copy: Container = collection
    ? Object.assign(Object.setPrototypeOf(collection, Object.getPrototypeOf(value)), value)
    : shallowCopy(value);
  copies.set(value, copy);
  for (const name of Object.keys(copy)) copy[name] = deepCopy(copy[name], copies);
  // Map keys and Set members are found by identity, so a copy of one would be a different one.
  if (collection instanceof Map) {
    for (const [key, item] of value as unknown as Map<unknown, unknown>) {
      collection.set(key, deepCopy(item, copies));
    }
  } else if (collection) {
    for (const member of value as unknown as Set<unknown>) collection.add(member);
  }
  return copy as T;
}
