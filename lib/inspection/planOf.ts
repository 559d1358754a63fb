import type { Observable } from 'rxjs';
import { checkObservable } from '../engine/arguments';
import { nodeOf } from '../engine/StreamNode';

/** One operator in a plan. */
export interface PlanNode {
  /** The node's index in the plan. */
  readonly id: number;
  /** The operator; `'rxjs'` for one of RxJS's own, and `'observable'` for a plain source. */
  readonly name: string;
  readonly uid?: string;
  /** The ids of its inputs, in order. They are always lower than its own. */
  readonly inputs: readonly number[];
}

/**
 * The operators behind one or more streams, sources first, without running anything. What
 * `perKey`, `perSubtask` and `iterate` build while they run is not shown.
 *
 * @example
 * planOf(of(1).pipe(map(String)));
 * // [{ id: 0, name: 'observable', inputs: [] }, { id: 1, name: 'map', inputs: [0] }]
 */
export function planOf(...streams: readonly Observable<unknown>[]): PlanNode[] {
  const plan = new Map<Observable<unknown>, PlanNode>();
  const visit = (stream: Observable<unknown>): number => {
    const known = plan.get(stream);
    if (known) return known.id;
    const node = nodeOf(stream);
    const inputs = node?.inputs.map(visit) ?? [];
    const named = node?.uid === undefined ? {} : { uid: node.uid };
    plan.set(stream, { id: plan.size, name: node?.name ?? 'observable', ...named, inputs });
    return plan.size - 1;
  };
  for (const stream of streams) {
    checkObservable('planOf', 'each stream', stream);
    visit(stream);
  }
  return [...plan.values()];
}
