import type { BroadcastStateDescriptor } from '../../state/broadcastState';
import type { MapState, ReadonlyMapState } from '../../state/mapState';
import type { State, StateDescriptor } from '../../state/StateDescriptor';
import type { ProcessContext } from '../process/ProcessContext';

/** What the main side of `broadcastProcess` and its timers have beside their usual context. */
export interface BroadcastReader {
  getBroadcastState<K, V>(descriptor: BroadcastStateDescriptor<K, V>): ReadonlyMapState<K, V>;
}

/** What `processBroadcastElement` knows. It has no key, and so no timers. */
export interface BroadcastContext<MainKey = never> extends ProcessContext {
  getBroadcastState<K, V>(descriptor: BroadcastStateDescriptor<K, V>): MapState<K, V>;
  /** Calls `visit` for each key of the main input that holds the state. It may change or clear it. */
  applyToKeyedState<S extends State>(
    descriptor: StateDescriptor<S>,
    visit: (key: MainKey, state: S) => void,
  ): void;
}
