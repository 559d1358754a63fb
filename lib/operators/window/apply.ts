import type { OperatorFunction } from 'rxjs';
import { listing, type Listed } from '../../aggregators/listing';
import { TimestampedCollector, type Outputs } from '../../engine/TimestampedCollector';
import {
  methodOf,
  openFunction,
  runtimeContext,
  type Collector,
  type RichFunction,
  type UserFunction,
} from '../../engine/userFunction';
import type { Pane } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import { overPanes } from './overPanes';

type ApplyFunction<K, T, W, R> = (key: K, window: W, values: T[], out: Collector<R>) => Outputs<R>;

/**
 * Calls `fn` with all records of a window each time it fires, in order of arrival. The window keeps
 * every record, so prefer `aggregate` where it will do.
 *
 * @example
 * apply((key, window, values) => [`${key} had ${values.length} readings before ${window.end}`]);
 */
export function apply<K, T, W extends TimeWindow, R>(
  fn: ApplyFunction<K, T, W, R>,
): OperatorFunction<Pane<K, T, W>, R>;
// Not one union with the above: every function has an `apply` method, which would infer `any`.
export function apply<K, T, W extends TimeWindow, R>(
  fn: RichFunction & { readonly apply: ApplyFunction<K, T, W, R> },
): OperatorFunction<Pane<K, T, W>, R>;
export function apply<K, T, W extends TimeWindow, R>(
  fn: UserFunction<'apply', ApplyFunction<K, T, W, R>>,
): OperatorFunction<Pane<K, T, W>, R> {
  const evaluate = methodOf('apply', 'apply', fn);
  return (source) =>
    overPanes<K, T, W, Listed<T>, R>('apply', source, (sink, task, node) => {
      const out = openFunction(fn, runtimeContext(node), sink, task);
      const collector = new TimestampedCollector('apply', out, task);
      return {
        aggregator: listing<T>(),
        out,
        emit({ values }, { key, window }, timestamp) {
          collector.begin(timestamp);
          collector.finish(evaluate(key, window, values, collector));
        },
      };
    });
}
