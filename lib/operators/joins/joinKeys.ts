import { invalidArgument } from '../../engine/arguments';
import type { Selected, Selector } from '../../records/fields';
import { keySelector, type Key } from '../../records/keys';

/** One selector, or several for a tuple key. */
export type KeySelectors<T> =
  Selector<T, Key> | readonly [Selector<T, Key>, Selector<T, Key>, ...Selector<T, Key>[]];

/** The key that the selectors `S` give for a `T`. */
export type KeyOf<T, S> = S extends readonly unknown[]
  ? { readonly [I in keyof S]: NonNullable<Selected<T, S[I]>> }
  : NonNullable<Selected<T, S>>;

/** The selectors of a `T` whose keys can equal a `K`. */
export type SelectorsFor<T, K> = [K] extends [readonly unknown[]]
  ? { readonly [I in keyof K]: Selector<T, Widened<K[I]>> }
  : Selector<T, Widened<K>>;

type Widened<K> = K extends string
  ? string
  : K extends number
    ? number
    : K extends boolean
      ? boolean
      : K;

/** How every join finds the keys of its two inputs. */
export interface JoinKeys<LeftKey, RightKey> {
  /** The key of the piped input: a field, a function, or an array of these for a tuple key. */
  readonly leftKey: LeftKey;
  /** The key of the other input, of the same type. */
  readonly rightKey: RightKey;
}

/** The functions that give each input's keys, checked. */
export function keyFunctions<K, L, R>(
  operator: string,
  { leftKey, rightKey }: JoinKeys<unknown, unknown>,
): [(left: L) => K, (right: R) => K] {
  const left = selectorsOf(operator, 'leftKey', leftKey);
  const right = selectorsOf(operator, 'rightKey', rightKey);
  if (left.length !== right.length) {
    throw invalidArgument(operator, 'rightKey', 'as many selectors as leftKey', rightKey);
  }
  return [keySelector(operator, left), keySelector(operator, right)];
}

function selectorsOf(operator: string, name: string, option: unknown): readonly unknown[] {
  if (option === undefined) throw invalidArgument(operator, name, 'a field or a function', option);
  return Array.isArray(option) ? option : [option];
}
