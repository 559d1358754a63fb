import type { OperatorFunction } from 'rxjs';
import { partitioner } from './partitioner';
import { RoundRobin } from './RoundRobin';
import type { Subtask } from './Subtask';

/**
 * Deals records to `parallelism` subtasks in turn, starting at subtask 0.
 *
 * @example
 * of('a', 'b', 'c').pipe(rebalance(2)); // subtask 0: a, c; subtask 1: b
 */
export function rebalance<T>(parallelism: number): OperatorFunction<T, Subtask<T>> {
  return partitioner<T>('rebalance', parallelism, (task) => {
    const turns = new RoundRobin(0, parallelism - 1);
    task.keep(turns);
    return turns.route;
  });
}
