import type { OperatorFunction } from 'rxjs';
import type { Selector } from '../../records/fields';
import { keyGroupCount, subtaskOfKey } from '../../records/keyGroups';
import { keySelector, type Key } from '../../records/keys';
import { partitioner } from './partitioner';
import type { Subtask } from './Subtask';

/**
 * Sends all records of a key to the subtask that Flink's `keyBy` would pick. Several selectors give
 * a tuple key. The subtasks are not keyed: use `keyBy` inside `perSubtask` for state by key.
 *
 * @example
 * of('a', 'hello', 'a').pipe(partitionByKey(2, (word) => word)); // subtask 0: hello; 1: a, a
 */
export function partitionByKey<T>(
  parallelism: number,
  ...selectors: [Selector<T, Key>, ...Selector<T, Key>[]]
): OperatorFunction<T, Subtask<T>> {
  const keyOf = keySelector<T, unknown>('partitionByKey', selectors);
  return partitioner<T>('partitionByKey', parallelism, () => {
    const keyGroups = keyGroupCount(parallelism);
    return (value) => subtaskOfKey(keyOf(value), parallelism, keyGroups);
  });
}
