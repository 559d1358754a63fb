import type { Observable, OperatorFunction } from 'rxjs';
import { checkFunction } from '../../engine/arguments';
import { mapSubtasks } from './mapSubtasks';
import type { Subtask } from './Subtask';

/**
 * Runs `operator`, ours or RxJS's, on each subtask, with separate state. On a stream without event
 * time it is also applied once to a subtask that never runs, to see whether it assigns timestamps.
 *
 * @example
 * of(1, 2, 3, 4).pipe(rebalance(2), perSubtask(scan((a, b) => a + b)), gather()); // 1, 2, 4, 6
 */
export function perSubtask<T, R>(
  operator: (subtask: Subtask<T>) => Observable<R>,
): OperatorFunction<Subtask<T>, Subtask<R>> {
  checkFunction('perSubtask', 'the operator', operator);
  return mapSubtasks('perSubtask', operator);
}
