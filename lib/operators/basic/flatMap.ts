import type { OperatorFunction } from 'rxjs';
import { oneInput } from '../../engine/operator';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import { TimestampedCollector, type Outputs } from '../../engine/TimestampedCollector';
import {
  methodOf,
  openFunction,
  runtimeContext,
  type Collector,
  type UserFunction,
} from '../../engine/userFunction';

/** Gives any number of outputs for a record, by calling `out.collect` or returning an iterable. */
export type FlatMapFunction<T, R> = (value: T, out: Collector<R>) => Outputs<R>;

/**
 * Emits any number of records for each record, all with its timestamp. Unlike RxJS's `mergeMap`, it
 * is synchronous.
 *
 * @example
 * of('to be', 'or not').pipe(flatMap((line) => line.split(' '))); // 'to', 'be', 'or', 'not'
 */
export function flatMap<T, R>(
  fn: UserFunction<'flatMap', FlatMapFunction<T, R>>,
): OperatorFunction<T, R> {
  const expand = methodOf('flatMap', 'flatMap', fn);
  return oneInput('flatMap', (sink: Sink<R>, task, node) => {
    const out = openFunction(fn, runtimeContext(node), sink, task);
    return new FlatMapOperator(out, new TimestampedCollector('flatMap', out, task), expand);
  });
}

export class FlatMapOperator<T, R> extends Relay<Sink<R>> implements Sink<T> {
  constructor(
    out: Sink<R>,
    private readonly collector: TimestampedCollector<R>,
    private readonly expand: FlatMapFunction<T, R>,
  ) {
    super(out);
  }

  record(value: T, timestamp: Timestamp): void {
    this.collector.begin(timestamp);
    this.collector.finish(this.expand(value, this.collector));
  }
}
