import type { Timestamp } from '../engine/Sink';

/** The version of the layouts in this file, and of those of all operators' states. */
export const FORMAT_VERSION = 1;

/** What a storage is given. All of it can be structured-cloned. */
export interface Checkpoint extends Snapshot {
  readonly version: number;
  readonly id: number;
  /** Output that came between an unsubscription and the cut. */
  readonly undelivered?: Copied<(readonly [value: unknown, timestamp: Timestamp])[]>;
}

/** The state of a set of streams at one moment. */
export interface Snapshot {
  /** The ids of all operators, with or without state. */
  readonly plan: readonly string[];
  /** For each stateful operator's id, its instances by subtask index. */
  readonly operators: ReadonlyMap<string, readonly SavedInstance[]>;
}

/** Plain data, and which objects in it were instances of which registered class. */
export interface Copied<T> {
  readonly data: T;
  readonly classes: ReadonlyMap<string, readonly object[]>;
}

export interface SavedInstance extends Copied<readonly SavedState[]> {
  /** The positions of the inputs whose event time had ended. */
  readonly endedInputs: readonly number[];
}

/** One `OperatorState`. */
export interface SavedState {
  readonly kind: string;
  readonly own?: unknown;
  readonly keyed?: KeyedColumns;
}

/** Three columns of equal length. Unlike a list per group, they keep the order of the keys. */
export interface KeyedColumns {
  readonly groups: Uint16Array;
  readonly keys: readonly unknown[];
  readonly states: readonly unknown[];
}
