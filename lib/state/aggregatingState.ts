import { checkMethods } from '../engine/arguments';
import type { Timestamp } from '../engine/Sink';
import {
  describeState,
  type State,
  type StateDescriptor,
  type StateOptions,
} from './StateDescriptor';
import type { StateSlot } from './StateSlot';
import { pruneValue, ValueHandle, type ValueData } from './valueState';

/** For each key, an aggregate `R` of the values of type `T` that were added. */
export interface AggregatingState<T, R> extends State {
  /** The aggregate, or `undefined` if nothing was added. */
  get(): R | undefined;
  /** As in Flink, adding `null` or `undefined` clears the state. */
  add(value: T): void;
}

/** The part of an `Aggregator` that state needs. */
interface Accumulating<T, A, R> {
  createAccumulator(): A;
  add(value: T, accumulator: A, timestamp: Timestamp): A;
  getResult(accumulator: A): R;
}

/**
 * Describes a state that feeds what is added to an aggregator, and keeps only the accumulator.
 *
 * @example
 * const mean = ctx.getState(aggregatingState('mean', agg.mean<Order>('total')));
 * mean.add(order);
 */
export function aggregatingState<T, A, R>(
  name: string,
  aggregator: Accumulating<T, A, R>,
  options: StateOptions = {},
): StateDescriptor<AggregatingState<T, R>> {
  const methods = ['createAccumulator', 'add', 'getResult'];
  checkMethods('aggregatingState', 'the aggregator', aggregator, methods);
  return describeAggregate('aggregatingState', name, aggregator, options);
}

export function describeAggregate<T, A, R>(
  kind: string,
  name: string,
  aggregator: Accumulating<T, A, R>,
  options: StateOptions,
): StateDescriptor<AggregatingState<T, R>> {
  return describeState(kind, name, options, {
    prune: pruneValue,
    createHandle: (slot: StateSlot<ValueData<A>>) => new AggregatingHandle(slot, aggregator),
  });
}

class AggregatingHandle<T, A, R> implements AggregatingState<T, R> {
  private readonly accumulator: ValueHandle<A>;

  constructor(
    private readonly slot: StateSlot<ValueData<A>>,
    private readonly aggregator: Accumulating<T, A, R>,
  ) {
    this.accumulator = new ValueHandle(slot);
  }

  get(): R | undefined {
    const accumulator = this.accumulator.value();
    return accumulator === undefined ? undefined : this.aggregator.getResult(accumulator);
  }

  add(value: T): void {
    if (value === undefined || value === null) return this.clear();
    const before = this.accumulator.value() ?? this.aggregator.createAccumulator();
    this.accumulator.update(this.aggregator.add(value, before, this.slot.timestamp));
  }

  clear(): void {
    this.slot.clear();
  }
}
