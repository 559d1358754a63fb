import { isObservable, type Observable, type OperatorFunction } from 'rxjs';
import { checkFunction } from '../../engine/arguments';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import { chain } from '../../engine/Stream';
import { hasEventTime } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import {
  checkSubtask,
  ParallelStream,
  subtaskCountOf,
  SubtaskStream,
  type Subtask,
} from './Subtask';

type SubtaskOperator<T, R> = (subtask: Subtask<T>) => Observable<R>;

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
  return (source) => {
    const description = {
      name: 'perSubtask',
      inputs: [source],
      hasEventTime: hasEventTime(source) || addsEventTime(operator, source),
    };
    return new ParallelStream<R>(description, subtaskCountOf(source), (out, task) =>
      chain(source, new PerSubtaskOperator(out, task, operator), task),
    );
  };
}

/** A union downstream must know, before anything runs, whether to wait for our watermarks. */
function addsEventTime<T>(
  operator: SubtaskOperator<T, unknown>,
  source: Observable<Subtask<T>>,
): boolean {
  const place = { index: 0, parallelism: subtaskCountOf(source) ?? 1 };
  const blank = new SubtaskStream<T>({ name: 'perSubtask', inputs: [source] }, place, () => {});
  try {
    return hasEventTime(operator(blank));
  } catch {
    // It will throw again for a real subtask, where the error has a subscriber to go to.
    return false;
  }
}

class PerSubtaskOperator<T, R> extends Relay<Sink<Subtask<R>>> implements Sink<Subtask<T>> {
  // Only a reentrant sink is told of inner records, which `mergeAll` needs to keep their time.
  readonly isReentrant: boolean | undefined;

  constructor(
    out: Sink<Subtask<R>>,
    private readonly task: Task,
    private readonly operator: SubtaskOperator<T, R>,
  ) {
    super(out);
    this.isReentrant = out.isReentrant;
  }

  record(subtask: Subtask<T>, timestamp: Timestamp): void {
    if (this.task.isClosed) return;
    this.task.attempt(() => this.out.record(this.transform(subtask), timestamp));
  }

  innerRecord(timestamp: Timestamp): void {
    this.out.innerRecord?.(timestamp);
  }

  private transform(subtask: Subtask<T>): Subtask<R> {
    checkSubtask('perSubtask', subtask);
    const { operator } = this;
    const result = operator(subtask);
    if (!isObservable(result)) {
      const message = `the operator gave ${show(result)}. It must return an Observable.`;
      throw new DataStreamError('INVALID_RESULT', 'perSubtask', message);
    }
    return new SubtaskStream<R>({ name: 'perSubtask', inputs: [result] }, subtask, (out, task) =>
      chain(result, out, task),
    );
  }
}
