import type { Observable, OperatorFunction } from 'rxjs';
import { oneInput } from '../../engine/operator';
import {
  methodOf,
  openFunction,
  runtimeContext,
  type UserFunction,
} from '../../engine/userFunction';
import { AsyncOperator } from './AsyncOperator';
import { asyncSpec, type AsyncMapOptions } from './AsyncSpec';
import type { AsyncContext, AsyncFunction } from './Attempt';

/** What comes out for a returned Observable, promise or plain value. */
type Resolved<Returned> = Returned extends Observable<infer R> ? R : Awaited<Returned>;

/**
 * Maps each record through an asynchronous call, with up to `capacity` under way at once. `fn`
 * returns a promise, a plain value, or an Observable, whose values come out together when it
 * completes. Results keep their record's timestamp, and never change places with a watermark.
 *
 * @example
 * orders$.pipe(asyncMap((order, { signal }) => fetch(order.url, { signal }), { timeout: '5s' }));
 */
export function asyncMap<T, Returned, Fallback = never>(
  fn: UserFunction<'asyncMap', (value: T, context: AsyncContext) => Returned>,
  options?: AsyncMapOptions<NoInfer<T>, NoInfer<Resolved<Returned>>, Fallback>,
): OperatorFunction<T, Resolved<Returned> | Resolved<Fallback>>;
export function asyncMap<T>(
  fn: UserFunction<'asyncMap', AsyncFunction<T>>,
  options: AsyncMapOptions<T> = {},
): OperatorFunction<T, unknown> {
  const spec = asyncSpec(methodOf('asyncMap', 'asyncMap', fn), options);
  return oneInput(
    'asyncMap',
    (out, task, node) =>
      new AsyncOperator(spec, openFunction(fn, runtimeContext(node), out, task), task),
  );
}
