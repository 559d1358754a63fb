import { MapHandle, pruneMap, type MapData } from './MapHandle';
import type { MapKey } from './mapKeys';
import {
  describeState,
  type State,
  type StateDescriptor,
  type StateOptions,
} from './StateDescriptor';
import type { StateSlot } from './StateSlot';

/** The reading half of map and broadcast state. Iteration is in order of insertion. */
export interface ReadonlyMapState<K, V> extends Iterable<[K, V]> {
  get(key: K): V | undefined;
  contains(key: K): boolean;
  isEmpty(): boolean;
  entries(): IterableIterator<[K, V]>;
  keys(): IterableIterator<K>;
  values(): IterableIterator<V>;
}

/** A map for each key. Entries may be removed while it is iterated. */
export interface MapState<K, V> extends ReadonlyMapState<K, V>, State {
  put(key: K, value: V): void;
  putAll(entries: Iterable<readonly [K, V]>): void;
  remove(key: K): void;
}

/**
 * Describes a state of one map for each key.
 *
 * @example
 * const visits = ctx.getState(mapState<string, number>('visits'));
 * visits.put(page, (visits.get(page) ?? 0) + 1);
 */
export function mapState<K extends MapKey, V>(
  name: string,
  options: StateOptions = {},
): StateDescriptor<MapState<K, V>> {
  return describeState('mapState', name, options, {
    prune: pruneMap,
    createHandle: (slot: StateSlot<MapData<K, V>>) => new MapHandle(slot),
  });
}
