import type { OperatorFunction } from 'rxjs';
import { oneInput } from '../../engine/operator';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import {
  methodOf,
  openFunction,
  runtimeContext,
  type UserFunction,
} from '../../engine/userFunction';

/**
 * Emits `fn(value)` for each record, with the record's timestamp.
 *
 * @example
 * of(1, 2, 3).pipe(map((n) => n * 2)); // 2, 4, 6
 */
export function map<T, R>(fn: UserFunction<'map', (value: T) => R>): OperatorFunction<T, R> {
  const transform = methodOf('map', 'map', fn);
  return oneInput('map', (out: Sink<R>, task, node) => {
    return new MapOperator(openFunction(fn, runtimeContext(node), out, task), transform);
  });
}

export class MapOperator<T, R> extends Relay<Sink<R>> implements Sink<T> {
  constructor(
    out: Sink<R>,
    private readonly transform: (value: T) => R,
  ) {
    super(out);
  }

  record(value: T, timestamp: Timestamp): void {
    this.out.record(this.transform(value), timestamp);
  }
}
