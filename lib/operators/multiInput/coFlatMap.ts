import type { OperatorFunction } from 'rxjs';
import { checkMethods } from '../../engine/arguments';
import { forwardTo } from '../../engine/Sink';
import { TimestampedCollector } from '../../engine/TimestampedCollector';
import { openFunction, runtimeContext, type RichFunction } from '../../engine/userFunction';
import { FlatMapOperator, type FlatMapFunction } from '../basic/flatMap';
import type { MaybeKeyed } from './chainInput';
import type { Connected } from './ConnectedStream';
import { twoInputs } from './twoInputs';

/** A `flatMap` for each input. */
export interface CoFlatMapFunction<A, B, R> extends RichFunction {
  flatMap1: FlatMapFunction<A, R>;
  flatMap2: FlatMapFunction<B, R>;
}

/**
 * After `connect`, expands the first input with `flatMap1` and the second with `flatMap2`.
 *
 * @example
 * coFlatMap({ flatMap1: (word) => [word], flatMap2: (line) => line.split(' ') });
 */
export function coFlatMap<A, B, R>(
  fn: CoFlatMapFunction<A, B, R>,
): OperatorFunction<Connected<MaybeKeyed<A>, MaybeKeyed<B>>, R> {
  checkMethods('coFlatMap', 'the function', fn, ['flatMap1', 'flatMap2']);
  return twoInputs<A, B, R>('coFlatMap', (sink, task, node) => {
    const out = openFunction(fn, runtimeContext(node), sink, task);
    const collector = new TimestampedCollector('coFlatMap', out, task);
    const first = new FlatMapOperator(out, collector, fn.flatMap1.bind(fn));
    const second = new FlatMapOperator(out, collector, fn.flatMap2.bind(fn));
    return {
      ...forwardTo(out),
      record1: (value, timestamp) => first.record(value, timestamp),
      record2: (value, timestamp) => second.record(value, timestamp),
    };
  });
}
