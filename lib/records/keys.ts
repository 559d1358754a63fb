import { DataStreamError, show } from '../engine/DataStreamError';
import { describeSelector, selectorFunction } from './fields';

/** An object that is compared by value, as a Java key is. Equal objects need equal hash codes. */
export interface HashableKey {
  hashCode(): number;
  equals(other: never): boolean;
}

/** What a stream can be keyed by. All of these are compared by value. */
export type Key = string | number | bigint | boolean | Date | HashableKey;

/** The function that gives a record's key, checked. Several selectors give a tuple. */
export function keySelector<T, K>(
  operator: string,
  selectors: readonly unknown[],
): (value: T) => K {
  if (selectors.length === 0) {
    throw new DataStreamError(
      'INVALID_ARGUMENT',
      operator,
      'give a field or a function to key by.',
    );
  }
  const parts = selectors.map((selector) => {
    const select = selectorFunction<T>(operator, selector, 'key');
    return (value: T): unknown => {
      const key = select(value);
      if (typeof key === 'string' || typeof key === 'number' || isRarerKey(key)) return key;
      throw invalidKey(operator, selector, key, value);
    };
  });
  if (parts.length === 1) return parts[0] as (value: T) => K;
  return (value) => parts.map((part) => part(value)) as K;
}

function isRarerKey(key: unknown): boolean {
  if (key instanceof Date) return !Number.isNaN(key.getTime());
  return typeof key === 'boolean' || typeof key === 'bigint' || isHashable(key);
}

function isHashable(key: unknown): key is HashableKey {
  const object = key as Partial<HashableKey> | undefined;
  return typeof object?.hashCode === 'function' && typeof object.equals === 'function';
}

function invalidKey(operator: string, selector: unknown, key: unknown, record: unknown): Error {
  const message =
    `${describeSelector(selector)} is ${show(key)} in ${show(record)}. A key is a string, number, ` +
    'bigint, boolean, Date, or an object with hashCode() and equals(). ' +
    'To key by several values, use keyBy(a, b).';
  return new DataStreamError('INVALID_KEY', operator, message);
}

export function keysEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return Object.is(a, b);
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((x, i) => keysEqual(x, b[i]));
  }
  return isHashable(a) && isHashable(b) && a.equals(b as never);
}

/**
 * Java's `hashCode` of a key. A number counts as an Integer if it is one, else as a Long if it is
 * whole, else as a Double. A bigint and a Date count as a Long, and an array as Flink's Tuple.
 */
export function hashCode(key: unknown): number {
  if (typeof key === 'string') return hashString(key);
  if (typeof key === 'number') return hashNumber(key);
  if (typeof key === 'boolean') return key ? 1231 : 1237;
  if (typeof key === 'bigint') return hashLong(key);
  if (key instanceof Date) return hashWhole(key.getTime());
  if (Array.isArray(key)) {
    return key.reduce((hash: number, part) => (Math.imul(hash, 31) + hashCode(part)) | 0, 0);
  }
  return isHashable(key) ? key.hashCode() | 0 : 0;
}

function hashString(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

function hashNumber(value: number): number {
  if ((value | 0) === value) return value | 0;
  if (Number.isSafeInteger(value)) return hashWhole(value);
  if (Number.isNaN(value)) return 0x7ff80000;
  const [low, high] = new Int32Array(Float64Array.of(value).buffer);
  return low ^ high;
}

function hashWhole(value: number): number {
  return value ^ Math.floor(value / 2 ** 32);
}

function hashLong(value: bigint): number {
  return Number(BigInt.asIntN(32, value ^ (value >> 32n)));
}
