import type { OperatorFunction } from 'rxjs';
import type { Field, FieldValue, Having, Selected, Selector } from '../../records/fields';
import { keySelector, type Key } from '../../records/keys';
import { KeyedStream } from './KeyedStream';
import type { KeyGroup } from './KeyGroups';

/**
 * Groups records by key, for the keyed operator that follows: `sum`, `window`, `keyedProcess` and
 * so on. To RxJS's own operators it is `groupBy`.
 *
 * Keys are compared by value, and several selectors give one tuple key. An array, a plain object,
 * null or undefined as a key is an error.
 *
 * @example
 * readings$.pipe(keyBy('id'), max('temperature'));
 * flights$.pipe(keyBy('origin', 'destination'), sum('delay'));
 */
export function keyBy<T, K extends Key>(
  selector: (value: T) => K,
): OperatorFunction<T, KeyGroup<K, T>>;
export function keyBy<T, const F extends Field<T, Key>>(
  field: F,
): OperatorFunction<T, KeyGroup<NonNullable<FieldValue<T, F>>, T>>;
export function keyBy<
  T,
  const S extends readonly [Selector<T, Key>, Selector<T, Key>, ...Selector<T, Key>[]],
>(
  ...selectors: S
): OperatorFunction<T, KeyGroup<{ readonly [I in keyof S]: NonNullable<Selected<T, S[I]>> }, T>>;
export function keyBy<T, F extends keyof T & string>(
  field: F,
): OperatorFunction<Having<T, F, Key>, KeyGroup<T[F], T>>;
export function keyBy(...selectors: unknown[]): OperatorFunction<unknown, unknown> {
  const keyOf = keySelector('keyBy', selectors);
  return (source) => new KeyedStream(source, keyOf);
}
