import type { Observable } from 'rxjs';
import type { Sink } from './Sink';
import type { StreamNode } from './StreamNode';
import type { Task, TaskListener } from './Task';

/**
 * Watches the pipeline upstream of it being built, and may put sinks of its own between operators.
 * An operator is created after `onOpen` for its node, and before the next `onChain`.
 */
export interface Supervisor extends TaskListener {
  /** An operator is about to be created. Returns the output that it is to use. */
  onOpen?<T>(node: StreamNode, out: Sink<T>, task: Task): Sink<T>;
  /** The operator of the latest `onOpen` that is still unanswered has been created and chained. */
  onOpened?(): void;
  /** `sink` is about to be fed from `source`. Returns the sink to feed instead. */
  onChain?<T>(source: Observable<T>, sink: Sink<T>, task: Task): Sink<T>;
}

export function supervisorsOf(task: Task): readonly Supervisor[] {
  return task.context.supervisors;
}
