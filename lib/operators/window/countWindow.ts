import type { GroupedObservable, OperatorFunction } from 'rxjs';
import { countWindowSpec, type CountWindowArguments } from '../../windowing/countWindowSpec';
import type { Pane } from '../../windowing/Pane';
import { WindowedStream } from './WindowedStream';

/**
 * Emits each key's records in panes of `size`. With a `slide`, it emits the last `size` records at
 * every `slide`th, so the first panes can be short. What is left at the end of input is dropped,
 * unless `flush` is set. Panes are stamped `Infinity`.
 *
 * @example
 * readings$.pipe(keyBy('id'), countWindow(10, 1), aggregate(agg.mean('temperature')));
 * orders$.pipe(keyBy('shop'), countWindow(100, { flush: true }), sum('amount'));
 */
export function countWindow<K, T>(
  size: number,
  ...slideAndOptions: CountWindowArguments
): OperatorFunction<GroupedObservable<K, T>, Pane<K, T>> {
  const spec = countWindowSpec<T>('countWindow', size, slideAndOptions);
  return (source) => new WindowedStream(source, spec, 'perKey');
}
