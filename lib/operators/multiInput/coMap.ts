import type { OperatorFunction } from 'rxjs';
import { checkMethods } from '../../engine/arguments';
import { forwardTo } from '../../engine/Sink';
import { openFunction, runtimeContext, type RichFunction } from '../../engine/userFunction';
import type { MaybeKeyed } from './chainInput';
import type { Connected } from './ConnectedStream';
import { twoInputs } from './twoInputs';

/** A `map` for each input. */
export interface CoMapFunction<A, B, R1, R2 = R1> extends RichFunction {
  map1(value: A): R1;
  map2(value: B): R2;
}

/**
 * After `connect`, maps the first input with `map1` and the second with `map2`.
 *
 * @example
 * of(1).pipe(connect(of('abc')), coMap({ map1: (n) => n, map2: (text) => text.length })); // 1, 3
 */
export function coMap<A, B, R1, R2>(
  fn: CoMapFunction<A, B, R1, R2>,
): OperatorFunction<Connected<MaybeKeyed<A>, MaybeKeyed<B>>, R1 | R2> {
  checkMethods('coMap', 'the function', fn, ['map1', 'map2']);
  return twoInputs<A, B, R1 | R2>('coMap', (sink, task, node) => {
    const out = openFunction(fn, runtimeContext(node), sink, task);
    return {
      ...forwardTo(out),
      record1: (value, timestamp) => out.record(fn.map1(value), timestamp),
      record2: (value, timestamp) => out.record(fn.map2(value), timestamp),
    };
  });
}
