import type { MapKey } from './mapKeys';
import type { MapState } from './mapState';
import { checkStateName } from './StateDescriptor';

/** Names a broadcast state, for `getBroadcastState`. The same name is the same state. */
export interface BroadcastStateDescriptor<K, V> {
  readonly name: string;
  readonly kind: 'broadcastState';
  /** Exists only in the types. */
  readonly '~type'?: MapState<K, V>;
}

/**
 * Describes a map that all keys of a `broadcastProcess` share. Its broadcast side writes the map,
 * and its main side reads it.
 *
 * @example
 * const limits = broadcastState<string, number>('limits');
 */
export function broadcastState<K extends MapKey, V>(name: string): BroadcastStateDescriptor<K, V> {
  checkStateName('broadcastState', name);
  return { name, kind: 'broadcastState' };
}
