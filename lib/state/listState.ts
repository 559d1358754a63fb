import { invalidArgument } from '../engine/arguments';
import {
  describeState,
  type State,
  type StateDescriptor,
  type StateOptions,
} from './StateDescriptor';
import type { StateSlot } from './StateSlot';

/** A list for each key. Its elements cannot be `null` or `undefined`. */
export interface ListState<T> extends State {
  /** A new array of the elements, oldest first. */
  get(): T[];
  add(value: T): void;
  addAll(values: Iterable<T>): void;
  /** Replaces all elements. */
  update(values: Iterable<T>): void;
}

/**
 * Describes a state of one list for each key.
 *
 * @example
 * const recent = ctx.getState(listState<Login>('recent', { ttl: '10m' }));
 * recent.add(login);
 */
export function listState<T>(
  name: string,
  options: StateOptions = {},
): StateDescriptor<ListState<T>> {
  return describeState('listState', name, options, {
    prune: pruneList,
    createHandle: (slot: StateSlot<ListData<T>>) => new ListHandle(slot),
  });
}

export interface ListData<T> {
  readonly values: T[];
  /** With a time to live, the deadline of each value. These rise. */
  readonly deadlines: number[] | undefined;
  /** How many places at the front of both lists have expired, and are empty. */
  expired: number;
}

export function pruneList(data: ListData<unknown>, now: number): number | undefined {
  const { values, deadlines = [] } = data;
  while (deadlines[data.expired] <= now) values[data.expired++] = undefined;
  // Closing the gap moves every element, so it waits until the gap is half of the list.
  if (2 * data.expired >= values.length) {
    values.splice(0, data.expired);
    deadlines.splice(0, data.expired);
    data.expired = 0;
  }
  return deadlines.at(data.expired);
}

class ListHandle<T> implements ListState<T> {
  constructor(private readonly slot: StateSlot<ListData<T>>) {}

  get(): T[] {
    const data = this.slot.read();
    if (this.slot.updatesOnRead) data?.deadlines?.fill(this.slot.deadline);
    // A copy, because it may be emitted, and a later `add` must not change it then.
    return data?.values.slice(data.expired) ?? [];
  }

  add(value: T): void {
    const { slot } = this;
    if (value === undefined || value === null) {
      throw invalidArgument(slot.operator, "a list state's element", 'a value', value);
    }
    const data =
      slot.read() ??
      slot.create({ values: [], deadlines: slot.expires ? [] : undefined, expired: 0 });
    data.values.push(value);
    data.deadlines?.push(slot.deadline);
  }

  addAll(values: Iterable<T>): void {
    for (const value of values) this.add(value);
  }

  update(values: Iterable<T>): void {
    // Read first, since a generator may draw on this very state.
    const replacements = [...values];
    this.clear();
    this.addAll(replacements);
  }

  clear(): void {
    this.slot.clear();
  }
}
