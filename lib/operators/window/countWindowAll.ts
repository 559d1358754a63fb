import type { OperatorFunction } from 'rxjs';
import { countWindowSpec, type CountWindowArguments } from '../../windowing/countWindowSpec';
import type { Pane } from '../../windowing/Pane';
import { WindowedStream } from './WindowedStream';

/**
 * `countWindow` for a stream without keys: all records count together, and a pane's key is `undefined`.
 *
 * @example
 * of(1, 2, 3, 4, 5).pipe(countWindowAll(2, { flush: true }), sum(0)); // 3, 7, 5
 */
export function countWindowAll<T>(
  size: number,
  ...slideAndOptions: CountWindowArguments
): OperatorFunction<T, Pane<undefined, T>> {
  const spec = countWindowSpec<T>('countWindowAll', size, slideAndOptions);
  return (source) => new WindowedStream(source, spec, 'all');
}
