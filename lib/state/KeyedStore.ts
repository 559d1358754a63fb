import type { SchedulerLike } from 'rxjs';
import type { Timestamp } from '../engine/Sink';
import type { Task } from '../engine/Task';
import { Expiry, Lease } from './Expiry';
import { KeyEntry } from './KeyEntry';
import { KeyMap } from './KeyMap';

/** What a checkpoint must know of a state to hold its data. */
export interface Declaration {
  readonly name: string;
  readonly kind: string;
  readonly expires: boolean;
}

/** What the stores of all runs of one operator share. */
export interface StoreRegistry {
  readonly operator: string;
  /** The store that is handling a key. */
  active: KeyedStore<unknown> | undefined;
  /** By index. A restored state is here before the function asks for it. */
  readonly declarations: readonly Declaration[];
  readonly size: number;
  /** The index of a state, whether the function or a checkpoint names it first. */
  declare(declaration: Declaration): number;
  /** The active store. Throws if there is none. */
  store(): KeyedStore<unknown>;
}

/** The keyed state of one running operator. A key with no state and no timer is not held. */
export class KeyedStore<K> {
  readonly entries = new KeyMap<K, KeyEntry<K>>();
  readonly expiry: Expiry;
  /** The key between `enter` and `leave`. */
  key: K | undefined = undefined;
  /** The current key's entry, if it has one. */
  entry: KeyEntry<K> | undefined = undefined;
  timestamp: Timestamp = undefined;
  /** The store that was active before, if this one runs downstream of the same operator. */
  private outer: KeyedStore<unknown> | undefined = undefined;

  constructor(
    readonly registry: StoreRegistry,
    scheduler: SchedulerLike,
    task: Task,
  ) {
    this.expiry = new Expiry(scheduler, task, (entry, index) =>
      this.remove(entry as KeyEntry<K>, index),
    );
  }

  /** Points the operator's state handles at `key`. Call `leave` in a `finally`. */
  enter(key: K, timestamp: Timestamp, entry = this.entries.get(key)): void {
    this.key = key;
    this.timestamp = timestamp;
    this.entry = entry;
    this.outer = this.registry.active;
    this.registry.active = this;
  }

  leave(): void {
    const { entry } = this;
    this.registry.active = this.outer;
    this.key = this.entry = this.outer = undefined;
    if (entry !== undefined) this.dropIfEmpty(entry);
  }

  /** The current key's entry, created if need be. */
  ownEntry(): KeyEntry<K> {
    if (this.entry !== undefined) return this.entry;
    this.entry = new KeyEntry(this.key as K, new Array<unknown>(this.registry.size));
    this.entries.set(this.entry.key, this.entry);
    return this.entry;
  }

  /** Gives the current key a state that it does not have yet. */
  insert(index: number, data: object): void {
    const entry = this.ownEntry();
    entry.states[index] = data;
    entry.stateCount++;
  }

  remove(entry: KeyEntry<K>, index: number): void {
    if (entry.states[index] === undefined) return;
    entry.states[index] = undefined;
    entry.stateCount--;
    if (entry !== this.entry) this.dropIfEmpty(entry);
  }

  /** Clears every state of the current key, those that the function has not yet asked for too. */
  clearAll(): void {
    const { entry } = this;
    entry?.states.forEach((held, index) => {
      if (held instanceof Lease) this.expiry.forget(held);
      this.remove(entry, index);
    });
  }

  /** The keys that hold the state at `index` at this moment. */
  keysWith(index: number): K[] {
    this.expiry.catchUp();
    const holders = [...this.entries.values()].filter(({ states }) => states[index] !== undefined);
    return holders.map(({ key }) => key);
  }

  private dropIfEmpty(entry: KeyEntry<K>): void {
    if (entry.stateCount === 0 && !entry.hasTimers) this.entries.delete(entry.key);
  }
}
