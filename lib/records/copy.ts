import { DataStreamError, show } from '../engine/DataStreamError';
import { isScalar, pathOf, type Container, type FieldName } from './fields';

/** A function that copies a record with a new value in `field`, sharing all that is off its path. */
export function fieldWriter<T>(operator: string, field: unknown): (record: T, value: unknown) => T {
  const path = pathOf(operator, field);
  const name = field as FieldName;

  const withProperty = (holder: unknown, step: FieldName, value: unknown): unknown => {
    try {
      // A setter may write into something that a shallow copy shares with the input.
      const isData = Object.hasOwn(holder as object, step) && !ArrayBuffer.isView(holder);
      const copy = isData ? shallowCopy(holder as object) : (deepCopy(holder) as Container);
      if (copy === holder) throw new TypeError('The object cannot be copied.');
      copy[step] = value;
      return copy;
    } catch (cause) {
      const message =
        `field ${show(field)} cannot be set in a copy of ${show(holder)}, as it has no setter or ` +
        'is #private. Use reduce or aggregate.';
      throw new DataStreamError('INVALID_FIELD', operator, message, { cause });
    }
  };
  const withPath = (holder: unknown, at: number, value: unknown): unknown =>
    at === path.length
      ? value
      : withProperty(holder, path[at], withPath((holder as Container)[path[at]], at + 1, value));

  return (record, value) => {
    if (name === 0 && isScalar(record)) return value as T;
    const isOneStep = path.length === 1 || (record as Container)[name] !== undefined;
    return (isOneStep ? withProperty(record, name, value) : withPath(record, 0, value)) as T;
  };
}

function shallowCopy(record: object): Container {
  if (Array.isArray(record)) return record.slice() as unknown as Container;
  const prototype = Object.getPrototypeOf(record) as object | null;
  const copy = { ...record };
  return prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype);
}

/** Whether `value` is a built-in such as a RegExp or URL, whose properties do not hold its data. */
function isOpaque(value: object): boolean {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return false;
  if (value instanceof Error) return true;
  const hasTag = value instanceof RegExp || Symbol.toStringTag in value;
  return hasTag && Object.keys(value).length === 0;
}

/**
 * Copies data to any depth, keeping classes and cycles, which `structuredClone` would not both do.
 * Nothing outside a class can copy its `#private` fields. Opaque built-ins are shared.
 */
export function deepCopy<T>(value: T, seen?: Map<unknown, unknown>): T {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date || value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
    return Object.setPrototypeOf(structuredClone(value), Object.getPrototypeOf(value));
  }
  if (isOpaque(value)) return value;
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
