import type { Observable, OperatorFunction } from 'rxjs';
import { checkFunction } from '../engine/arguments';
import { throughLift } from '../engine/lift';
import { passThrough } from '../engine/operator';
import { isStream } from '../engine/Stream';
import { nodeOf } from '../engine/StreamNode';

/**
 * Declares that an RxJS operator remembers nothing and holds no record back, so that it may stand
 * upstream of a checkpoint. `map`, `filter` and `tap` do; `scan`, `take` and `delay` do not.
 *
 * @example
 * orders$.pipe(stateless(tap(console.log)), keyBy('shop'), sum('amount'), checkpointed({ storage }));
 */
export function stateless<T, R>(operator: OperatorFunction<T, R>): OperatorFunction<T, R> {
  checkFunction('stateless', 'the operator', operator);
  return (source) => {
    const input = isStream(source) ? source : passThrough<T>('source')(source);
    const direct = operator(input);
    if (markUpTo(input, direct)) return direct;
    // It subscribes by hand, which would hide the operators upstream from the checkpoint.
    const lifted = throughLift(input, operator);
    markUpTo(input, lifted);
    return lifted;
  };
}

/** Marks the nodes between `input` and `stream`, and tells whether there is such a path. */
function markUpTo(input: Observable<unknown>, stream: Observable<unknown>): boolean {
  if (stream === input) return true;
  const node = nodeOf(stream);
  if (!node?.inputs.map((each) => markUpTo(input, each)).includes(true)) return false;
  return (node.isStateless = true);
}
