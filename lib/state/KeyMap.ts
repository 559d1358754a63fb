import { hashCode, keysEqual } from '../records/keys';
import { ChurnWatch } from './ChurnWatch';

/** A Map of up to this many entries soon clears out its deleted ones. */
const SMALL = 512;

/** A Map whose keys are compared by value, in insertion order. Primitive keys cost nothing extra. */
export class KeyMap<K, V> {
  private readonly entries = new Map<K, V>();
  /**
   * The newest entries of a large map in which a key comes and goes. V8 leaves each deleted entry
   * in its hash chain until the table is full, so in a large one that key would get ever slower.
   */
  private newest: Map<K, V> | undefined = undefined;
  private churn: ChurnWatch | undefined = undefined;
  /** By bucket, the one instance under which each object key is stored. */
  private instances: KeyMap<number, K[]> | undefined = undefined;

  get size(): number {
    return this.entries.size + (this.newest?.size ?? 0);
  }

  get(key: K): V | undefined {
    const stored = typeof key === 'object' ? (this.instanceOf(key) ?? key) : key;
    const value = this.entries.get(stored);
    return value !== undefined || this.newest === undefined ? value : this.newest.get(stored);
  }

  set(key: K, value: V): void {
    const { entries, newest } = this;
    const stored = typeof key === 'object' ? (this.instanceOf(key) ?? this.intern(key)) : key;
    if (newest === undefined || entries.has(stored)) entries.set(stored, value);
    // At this size, the deleted entries of the two tables cost about the same.
    else if (newest.set(stored, value).size ** 2 > entries.size) this.settle();
  }

  delete(key: K): void {
    const stored = typeof key === 'object' ? this.release(key) : key;
    if (!this.entries.delete(stored)) this.newest?.delete(stored);
    else if (this.entries.size <= SMALL) this.churn = undefined;
    else if ((this.churn ??= new ChurnWatch()).onDelete(stored)) this.newest ??= new Map();
  }

  keys(): IterableIterator<K> {
    return this.settle().keys();
  }

  values(): IterableIterator<V> {
    return this.settle().values();
  }

  /** Entries that are added during an iteration may be left out of it. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.settle().entries();
  }

  /** Brings all entries into one Map. */
  private settle(): Map<K, V> {
    const { entries, newest } = this;
    newest?.forEach((value, key) => entries.set(key, value));
    this.newest = undefined;
    return entries;
  }

  private instanceOf(key: K): K | undefined {
    const bucket = this.instances?.get(bucketOf(key));
    if (bucket) for (const instance of bucket) if (keysEqual(instance, key)) return instance;
    return undefined;
  }

  private intern(key: K): K {
    const hash = bucketOf(key);
    this.instances ??= new KeyMap();
    this.instances.set(hash, [...(this.instances.get(hash) ?? []), key]);
    return key;
  }

  private release(key: K): K {
    const stored = this.instanceOf(key) ?? key;
    const hash = bucketOf(key);
    const others = this.instances?.get(hash)?.filter((instance) => instance !== stored) ?? [];
    if (others.length > 0) this.instances?.set(hash, others);
    else this.instances?.delete(hash);
    return stored;
  }
}

/** Java multiplies by 31, which would crowd a grid of number pairs into few buckets. */
function bucketOf(key: unknown): number {
  if (!Array.isArray(key)) return hashCode(key);
  let hash = 0;
  for (const part of key) hash = (Math.imul(hash, 0x9e3779b1) + hashCode(part)) | 0;
  return hash;
}
