import { checkFlag, checkOptions, invalidArgument } from '../engine/arguments';
import { positiveMillis, type Duration } from '../time/Duration';
import type { Prune } from './Expiry';
import type { StateSlot } from './StateSlot';

/** A handle on one state. It follows the current key, so it may be kept between calls. */
export interface State {
  /** Removes the current key's data. */
  clear(): void;
}

/** Names a keyed state, for `getState`. Within an operator, the same name is the same state. */
export interface StateDescriptor<S extends State> {
  readonly name: string;
  /** The function that made the descriptor. */
  readonly kind: string;
  /** Exists only in the types. */
  readonly '~type': S;
}

/** The options of every kind of keyed state. */
export interface StateOptions {
  /**
   * How long data lives after it is written, in processing time. List elements and map entries each
   * expire on their own. By default data lives until it is cleared.
   */
  readonly ttl?: Duration;
  /** Whether a read also restarts the time to live. Defaults to `false`. */
  readonly updateOnRead?: boolean;
}

/** How a kind of state keeps its data `D`, and shows it as an `S`. */
export interface StateLayout<S, D extends object> {
  readonly prune: Prune<D>;
  readonly createHandle: (slot: StateSlot<D>) => S;
}

/** What a descriptor is on the inside. */
export interface StateDefinition<S extends State, D extends object>
  extends StateDescriptor<S>, StateLayout<S, D> {
  readonly ttl: number | undefined;
  readonly updateOnRead: boolean;
}

export function checkStateName(kind: string, name: string): void {
  if (typeof name !== 'string' || name === '') {
    throw invalidArgument(kind, 'the name', 'a non-empty string', name);
  }
}

export function describeState<S extends State, D extends object>(
  kind: string,
  name: string,
  options: StateOptions,
  { prune, createHandle }: StateLayout<S, D>,
): StateDescriptor<S> {
  checkStateName(kind, name);
  checkOptions(kind, options, ['ttl', 'updateOnRead']);
  const { updateOnRead = false } = options;
  checkFlag(kind, 'updateOnRead', updateOnRead);
  const ttl =
    options.ttl === undefined && !updateOnRead
      ? undefined
      : positiveMillis(kind, 'ttl', options.ttl!);
  return { name, kind, ttl, updateOnRead, prune, createHandle } as StateDefinition<S, D>;
}
