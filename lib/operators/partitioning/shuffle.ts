import type { OperatorFunction } from 'rxjs';
import { checkOptions, invalidArgument } from '../../engine/arguments';
import { murmur } from '../../records/keyGroups';
import { hashCode } from '../../records/keys';
import { partitioner } from './partitioner';
import type { Subtask } from './Subtask';

/** The options of `shuffle`. */
export interface ShuffleOptions {
  /** A whole number that makes every subscription pick the same subtasks. */
  readonly seed?: number;
}

/** Odd, so that stepping by it visits every 32-bit state before any comes again. */
const STEP = 0x9e3779b9;

/**
 * Sends each record to one of `parallelism` subtasks, picked uniformly at random.
 *
 * @example
 * jobs$.pipe(shuffle(4, { seed: 7 }), perSubtask(concatMap(run)), gather());
 */
export function shuffle<T>(
  parallelism: number,
  options: ShuffleOptions = {},
): OperatorFunction<T, Subtask<T>> {
  checkOptions('shuffle', options, ['seed']);
  const { seed } = options;
  if (seed !== undefined && !Number.isSafeInteger(seed)) {
    throw invalidArgument('shuffle', 'seed', 'a whole number', seed);
  }
  return partitioner<T>('shuffle', parallelism, (task) => {
    let state = hashCode(seed ?? Math.random());
    task.keep<number, never>({
      kind: 'shuffle',
      save: () => state,
      restore: (saved) => (state = saved),
      redistribute: ([first]) => first,
    });
    return () => {
      state = (state + STEP) | 0;
      return murmur(state) % parallelism;
    };
  });
}
