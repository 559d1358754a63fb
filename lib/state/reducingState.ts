import { checkFunction } from '../engine/arguments';
import { describeAggregate, type AggregatingState } from './aggregatingState';
import type { StateDescriptor, StateOptions } from './StateDescriptor';

/** For each key, the values that were added, reduced to one. */
export type ReducingState<T> = AggregatingState<T, T>;

/**
 * Describes a state that combines each added value with the one that it holds. A first value is
 * stored as it is.
 *
 * @example
 * const total = ctx.getState(reducingState<number>('total', (a, b) => a + b));
 * total.add(order.amount);
 */
export function reducingState<T>(
  name: string,
  reduce: (accumulated: T, value: T) => T,
  options: StateOptions = {},
): StateDescriptor<ReducingState<T>> {
  checkFunction('reducingState', 'the function', reduce);
  return describeAggregate<T, T | undefined, T>(
    'reducingState',
    name,
    {
      createAccumulator: () => undefined,
      add: (value, held) => (held === undefined ? value : reduce(held, value)),
      getResult: (held) => held as T,
    },
    options,
  );
}
