import type { MonoTypeOperatorFunction, OperatorFunction } from 'rxjs';
import { oneInput } from '../../engine/operator';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import {
  methodOf,
  openFunction,
  runtimeContext,
  type UserFunction,
} from '../../engine/userFunction';

/**
 * Keeps the records for which `fn` is true. A type guard narrows the stream.
 *
 * @example
 * of(1, 2, 3, 4).pipe(filter((n) => n % 2 === 0)); // 2, 4
 */
export function filter<T, S extends T>(
  fn: UserFunction<'filter', (value: T) => value is S>,
): OperatorFunction<T, S>;
export function filter<T>(
  fn: UserFunction<'filter', (value: T) => boolean>,
): MonoTypeOperatorFunction<T>;
export function filter<T>(
  fn: UserFunction<'filter', (value: T) => boolean>,
): MonoTypeOperatorFunction<T> {
  const keeps = methodOf('filter', 'filter', fn);
  return oneInput('filter', (out: Sink<T>, task, node) => {
    return new FilterOperator(openFunction(fn, runtimeContext(node), out, task), keeps);
  });
}

class FilterOperator<T> extends Relay<Sink<T>> implements Sink<T> {
  constructor(
    out: Sink<T>,
    private readonly keeps: (value: T) => boolean,
  ) {
    super(out);
  }

  record(value: T, timestamp: Timestamp): void {
    if (this.keeps(value)) this.out.record(value, timestamp);
  }
}
