import { isObservable, type Observable } from 'rxjs';
import { unexpectedElement } from '../../engine/DataStreamError';
import { Stream } from '../../engine/Stream';
import type { NodeDescription, Opener, SubtaskInfo } from '../../engine/StreamNode';

/**
 * One of the parallel streams that a partitioner emits. Like a group of `groupBy` it is hot: it
 * keeps no records for those who subscribe later.
 *
 * @example
 * source$.pipe(rebalance(2), mergeMap((subtask) => subtask.pipe(map((n) => [subtask.index, n]))));
 */
export interface Subtask<T> extends Observable<T> {
  /** From 0 to `parallelism - 1`. */
  readonly index: number;
  /** How many subtasks there are. */
  readonly parallelism: number;
}

export class SubtaskStream<T> extends Stream<T> implements Subtask<T> {
  readonly index: number;
  readonly parallelism: number;

  constructor(description: NodeDescription, { index, parallelism }: SubtaskInfo, open: Opener<T>) {
    super({ ...description, subtask: { index, parallelism } }, open);
    this.index = index;
    this.parallelism = parallelism;
  }
}

/** A stream of subtasks that may know how many it emits, so that nobody need wait for more. */
export class ParallelStream<T> extends Stream<Subtask<T>> {
  constructor(
    description: NodeDescription,
    readonly subtaskCount: number | undefined,
    open: Opener<Subtask<T>>,
  ) {
    super(description, open);
  }
}

/** How many subtasks `source` emits. Unknown after an RxJS operator, which may drop or add some. */
export function subtaskCountOf<T>(source: Observable<Subtask<T>>): number | undefined {
  return (source as Partial<ParallelStream<T>>).subtaskCount;
}

export function checkSubtask(operator: string, element: unknown): void {
  if (isObservable(element) && 'index' in element && 'parallelism' in element) return;
  const cure = 'It takes subtasks: put a partitioner such as rebalance(n) before it.';
  throw unexpectedElement(operator, element, cure);
}
