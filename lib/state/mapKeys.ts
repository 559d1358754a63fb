import { DataStreamError, show } from '../engine/DataStreamError';
import type { HashableKey, Key } from '../records/keys';

/** The key of an entry in map or broadcast state: a `Key` or a tuple of them, compared by value. */
export type MapKey = Key | readonly Key[];

/** Refuses what would be compared by identity, and so never be found again. */
export function checkMapKey(operator: string, key: unknown): void {
  if (isComparedByValue(key)) return;
  const message =
    `got ${show(key)} as the key of a map entry. Use a string, number, bigint, boolean, Date, ` +
    'an object with hashCode() and equals(), or an array of these.';
  throw new DataStreamError('INVALID_KEY', operator, message);
}

function isComparedByValue(key: unknown): boolean {
  if (typeof key !== 'object') return key !== undefined;
  if (Array.isArray(key)) return key.every(isComparedByValue);
  const object = key as Partial<HashableKey> | null;
  return (
    key instanceof Date ||
    (typeof object?.hashCode === 'function' && typeof object.equals === 'function')
  );
}
