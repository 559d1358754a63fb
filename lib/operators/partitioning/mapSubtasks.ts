import { isObservable, type Observable, type OperatorFunction } from 'rxjs';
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

/** Defines an operator from subtasks to subtasks, which applies `operator` to each. */
export function mapSubtasks<T, R>(
  name: string,
  operator: SubtaskOperator<T, R>,
): OperatorFunction<Subtask<T>, Subtask<R>> {
  return (source) => {
    const sampleBody = (): Observable<R> => operator(blankSubtask(source));
    const description = {
      name,
      inputs: [source],
      hasEventTime: hasEventTime(source) || addsEventTime(sampleBody),
      sampleBody,
    };
    return new ParallelStream<R>(description, subtaskCountOf(source), (out, task) =>
      chain(source, new PerSubtaskOperator(out, task, name, operator), task),
    );
  };
}

function blankSubtask<T>(source: Observable<Subtask<T>>): Subtask<T> {
  const place = { index: 0, parallelism: subtaskCountOf(source) ?? 1 };
  return new SubtaskStream<T>({ name: 'blank', inputs: [source] }, place, () => {});
}

/** A union downstream must know, before anything runs, whether to wait for our watermarks. */
function addsEventTime(sampleBody: () => Observable<unknown>): boolean {
  try {
    return hasEventTime(sampleBody());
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
    private readonly name: string,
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
    const { name, operator } = this;
    checkSubtask(name, subtask);
    const result = operator(subtask);
    if (!isObservable(result)) {
      const message = `the operator gave ${show(result)}. It must return an Observable.`;
      throw new DataStreamError('INVALID_RESULT', name, message);
    }
    return new SubtaskStream<R>({ name, inputs: [result] }, subtask, (out, task) =>
      chain(result, out, task),
    );
  }
}
