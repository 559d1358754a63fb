import { hashCode, keysEqual } from '../records/keys';

/** A Map whose keys are compared by value, in insertion order. Primitive keys cost nothing extra. */
export class KeyMap<K, V> {
  private readonly entries = new Map<K, V>();
  /** By bucket, the one instance under which each object key is stored. */
  private instances: Map<number, K[]> | undefined;

  get size(): number {
    return this.entries.size;
  }

  get(key: K): V | undefined {
    return this.entries.get(typeof key === 'object' ? (this.instanceOf(key) ?? key) : key);
  }

  set(key: K, value: V): void {
    this.entries.set(
      typeof key === 'object' ? (this.instanceOf(key) ?? this.intern(key)) : key,
      value,
    );
  }

  delete(key: K): void {
    this.entries.delete(typeof key === 'object' ? this.release(key) : key);
  }

  keys(): IterableIterator<K> {
    return this.entries.keys();
  }

  values(): IterableIterator<V> {
    return this.entries.values();
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries.entries();
  }

  private instanceOf(key: K): K | undefined {
    const bucket = this.instances?.get(bucketOf(key));
    if (bucket) for (const instance of bucket) if (keysEqual(instance, key)) return instance;
    return undefined;
  }

  private intern(key: K): K {
    const hash = bucketOf(key);
    this.instances ??= new Map();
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
