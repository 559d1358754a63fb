import type { Observable } from 'rxjs';
import type { OperatorState } from './OperatorState';
import type { Sink } from './Sink';
import type { StreamNode } from './StreamNode';
import type { Task } from './Task';

/** The figures that only an operator itself can tell. */
export type Gauge = 'keys' | 'timers' | 'lateRecords';

/** How to start and stop a source that could emit at once, or that ignores backpressure. */
export interface SourceControl {
  start(): void;
  /** Makes it emit no more, without ending the stream. */
  stop?(): void;
}

/**
 * Watches the pipeline upstream of it being built, and may put sinks of its own between operators.
 * An operator is created after `onOpen` for its node, and before the next `onChain`.
 */
export interface Supervisor {
  /** An operator is about to be created. Returns the output that it is to use. */
  onOpen?<T>(node: StreamNode, out: Sink<T>, task: Task): Sink<T>;
  /** The operator of the latest `onOpen` that is still unanswered has been created and chained. */
  onOpened?(): void;
  /** `sink` is about to be fed from `source`. Returns the sink to feed instead. */
  onChain?<T>(source: Observable<T>, sink: Sink<T>, task: Task): Sink<T>;
  /** The operator that is being created offers a figure. */
  onGauge?(gauge: Gauge, read: () => number, task: Task): void;
  /** The operator that is being created has state to keep. */
  onKeep?(state: OperatorState, task: Task): void;
  /** A source is ready to start, and leaves the moment to this supervisor. */
  onSource?(source: SourceControl, task: Task): void;
}
