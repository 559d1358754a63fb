import {
  describeState,
  type State,
  type StateDescriptor,
  type StateOptions,
} from './StateDescriptor';
import type { StateSlot } from './StateSlot';

/** One value for each key. */
export interface ValueState<T> extends State {
  /** The stored value itself, not a copy, or `undefined` if there is none. */
  value(): T | undefined;
  /** Replaces the value. `null` and `undefined` clear it. */
  update(value: T | null | undefined): void;
}

/**
 * Describes a state of one value for each key.
 *
 * @example
 * const count = ctx.getState(valueState<number>('count', { ttl: '1h' }));
 * count.update((count.value() ?? 0) + 1);
 */
export function valueState<T>(
  name: string,
  options: StateOptions = {},
): StateDescriptor<ValueState<T>> {
  return describeState('valueState', name, options, {
    prune: pruneValue,
    createHandle: (slot: StateSlot<ValueData<T>>) => new ValueHandle(slot),
  });
}

export interface ValueData<T> {
  value: T;
  deadline: number;
}

export function pruneValue({ deadline }: ValueData<unknown>, now: number): number | undefined {
  return deadline > now ? deadline : undefined;
}

export class ValueHandle<T> implements ValueState<T> {
  constructor(private readonly slot: StateSlot<ValueData<T>>) {}

  value(): T | undefined {
    const data = this.slot.read();
    if (data !== undefined && this.slot.updatesOnRead) data.deadline = this.slot.deadline;
    return data?.value;
  }

  update(value: T | null | undefined): void {
    const { slot } = this;
    if (value === undefined || value === null) return slot.clear();
    const data = slot.read() ?? slot.create({ value, deadline: slot.deadline });
    data.value = value;
    data.deadline = slot.deadline;
  }

  clear(): void {
    this.slot.clear();
  }
}
