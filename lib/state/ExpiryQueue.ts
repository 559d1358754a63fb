import { KeyMap } from './KeyMap';

/** A key's place in an `ExpiryQueue`. */
export interface Expiring<K, V> {
  readonly key: K;
  value: V;
  deadline: number;
  earlier: Expiring<K, V> | undefined;
  later: Expiring<K, V> | undefined;
}

/**
 * Keys in the order in which they were last renewed. The order of a Map would not do: it finds its
 * first entry by stepping over the deleted ones.
 */
export class ExpiryQueue<K, V> {
  /** The entry that has gone longest without renewal. */
  first: Expiring<K, V> | undefined = undefined;
  private last: Expiring<K, V> | undefined = undefined;
  private readonly byKey = new KeyMap<K, Expiring<K, V>>();

  get size(): number {
    return this.byKey.size;
  }

  get(key: K): Expiring<K, V> | undefined {
    return this.byKey.get(key);
  }

  /** Adds the key, or moves it, to the end. */
  renew(key: K, value: V, deadline: number): void {
    let entry = this.byKey.get(key);
    if (entry) {
      this.unlink(entry);
      entry.value = value;
      entry.deadline = deadline;
      entry.earlier = this.last;
      entry.later = undefined;
    } else {
      entry = { key, value, deadline, earlier: this.last, later: undefined };
      this.byKey.set(key, entry);
    }
    if (this.last) this.last.later = entry;
    else this.first = entry;
    this.last = entry;
  }

  delete(key: K): void {
    const entry = this.byKey.get(key);
    if (!entry) return;
    this.unlink(entry);
    this.byKey.delete(key);
  }

  *[Symbol.iterator](): IterableIterator<Expiring<K, V>> {
    for (let entry = this.first; entry; entry = entry.later) yield entry;
  }

  private unlink({ earlier, later }: Expiring<K, V>): void {
    if (earlier) earlier.later = later;
    else this.first = later;
    if (later) later.earlier = earlier;
    else this.last = earlier;
  }
}
