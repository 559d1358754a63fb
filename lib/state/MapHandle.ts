import { ExpiryQueue } from './ExpiryQueue';
import { KeyMap } from './KeyMap';
import { checkMapKey } from './mapKeys';
import type { StateSlot } from './StateSlot';

export interface MapData<K, V> {
  /** Whole entries, so that an `undefined` value differs from a missing one. */
  readonly values: KeyMap<K, [K, V]>;
  /** With a time to live, the deadline of each entry, earliest first. */
  readonly deadlines: ExpiryQueue<K, undefined> | undefined;
}

/** What a map needs of its slot. Broadcast state has a simpler one. */
export type MapSlot<K, V> = Pick<
  StateSlot<MapData<K, V>>,
  'operator' | 'expires' | 'updatesOnRead' | 'deadline' | 'read' | 'create' | 'clear'
>;

export function pruneMap<K>(
  { values, deadlines }: MapData<K, unknown>,
  now: number,
): number | undefined {
  for (let first = deadlines!.first; first; first = deadlines!.first) {
    if (first.deadline > now) return first.deadline;
    values.delete(first.key);
    deadlines!.delete(first.key);
  }
  return undefined;
}

function* valuesOf<V>(entries: Iterable<[unknown, V]>): IterableIterator<V> {
  for (const [, value] of entries) yield value;
}

export class MapHandle<K, V> {
  constructor(private readonly slot: MapSlot<K, V>) {}

  get(key: K): V | undefined {
    return this.readOne(key)?.[1];
  }

  contains(key: K): boolean {
    return this.readOne(key) !== undefined;
  }

  isEmpty(): boolean {
    return this.slot.read() === undefined;
  }

  entries(): IterableIterator<[K, V]> {
    return this.readAll()?.values() ?? [].values();
  }

  keys(): IterableIterator<K> {
    return this.readAll()?.keys() ?? [].values();
  }

  values(): IterableIterator<V> {
    return valuesOf(this.entries());
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  put(key: K, value: V): void {
    const { slot } = this;
    checkMapKey(slot.operator, key);
    const data =
      slot.read() ??
      slot.create({
        values: new KeyMap(),
        deadlines: slot.expires ? new ExpiryQueue() : undefined,
      });
    data.values.set(key, [key, value]);
    this.renew(data, key);
  }

  putAll(entries: Iterable<readonly [K, V]>): void {
    for (const [key, value] of entries) this.put(key, value);
  }

  remove(key: K): void {
    const data = this.slot.read();
    data?.values.delete(key);
    data?.deadlines?.delete(key);
    if (data?.values.size === 0) this.slot.clear();
  }

  clear(): void {
    this.slot.clear();
  }

  private readOne(key: K): [K, V] | undefined {
    const data = this.slot.read();
    const entry = data?.values.get(key);
    if (entry && this.slot.updatesOnRead) this.renew(data!, key);
    return entry;
  }

  private readAll(): KeyMap<K, [K, V]> | undefined {
    const data = this.slot.read();
    if (data && this.slot.updatesOnRead)
      for (const key of data.values.keys()) this.renew(data, key);
    return data?.values;
  }

  private renew({ deadlines }: MapData<K, V>, key: K): void {
    deadlines?.renew(key, undefined, this.slot.deadline);
  }
}
