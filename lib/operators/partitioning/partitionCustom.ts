import type { OperatorFunction } from 'rxjs';
import { checkFunction } from '../../engine/arguments';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { invalidField, selectorFunction, type Selected, type Selector } from '../../records/fields';
import { partitioner } from './partitioner';
import type { Subtask } from './Subtask';

/**
 * Sends each record to the subtask that `partition` gives for its key. An index outside 0 to
 * `parallelism - 1` is an error. TypeScript reads arguments from left to right, so annotate the
 * parameter of a selector that is a function.
 *
 * @example
 * orders$.pipe(partitionCustom(4, (id, n) => id % n, 'customerId'));
 */
export function partitionCustom<T, const S extends Selector<T>>(
  parallelism: number,
  partition: (key: Selected<T, S>, parallelism: number) => number,
  selector: S,
): OperatorFunction<T, Subtask<T>> {
  checkFunction('partitionCustom', 'the partitioner', partition);
  const keyOf = selectorFunction<T>('partitionCustom', selector);
  return partitioner<T>('partitionCustom', parallelism, () => (value) => {
    const key = keyOf(value);
    if (key === undefined) throw invalidField('partitionCustom', selector, 'a key', key, value);
    const index = partition(key as Selected<T, S>, parallelism);
    if (Number.isInteger(index) && index >= 0 && index < parallelism) return index;
    const message =
      `the partitioner gave ${show(index)} for the key ${show(key)}. ` +
      `Return a whole number from 0 to ${parallelism - 1}.`;
    throw new DataStreamError('INVALID_RESULT', 'partitionCustom', message);
  });
}
