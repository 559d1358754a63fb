import type { OperatorFunction } from 'rxjs';
import { EVERY_SUBTASK, partitioner } from './partitioner';
import type { Subtask } from './Subtask';

/**
 * Sends every record to all of `parallelism` subtasks, in order of index. Records are not copied.
 *
 * @example
 * of('a', 'b').pipe(broadcast(2), gather()); // a, a, b, b
 */
export function broadcast<T>(parallelism: number): OperatorFunction<T, Subtask<T>> {
  return partitioner<T>('broadcast', parallelism, () => () => EVERY_SUBTASK);
}
