import type { MonoTypeOperatorFunction } from 'rxjs';
import { oneInput } from '../engine/operator';
import type { Sink } from '../engine/Sink';
import { methodOf, runtimeContext } from '../engine/userFunction';
import { checkHooks } from '../engine/CheckpointedFunction';
import { SinkOperator, type SinkFunction } from './SinkOperator';

/**
 * Calls `fn` for each record, and then passes the record on. If `fn` returns a promise, that record
 * and all behind it wait for it, and sources that can pause do. Completes once all is written.
 *
 * @example
 * orders$.pipe(addSink((order) => db.insert(order)));
 */
export function addSink<T, State = unknown>(
  fn: SinkFunction<T, State> | SinkFunction<T>['invoke'],
): MonoTypeOperatorFunction<T> {
  const invoke = methodOf<'invoke', SinkFunction<T>['invoke']>('addSink', 'invoke', fn);
  const sink: SinkFunction<T> = typeof fn === 'function' ? { invoke } : fn;
  checkHooks('addSink', sink);
  return oneInput('addSink', (out: Sink<T>, task, node) => {
    return new SinkOperator(sink, runtimeContext(node), out, task);
  });
}
