import type { OperatorFunction } from 'rxjs';
import type { Pane } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowAssigner } from '../../windowing/WindowAssigner';
import { windowSpec, type WindowOptions } from '../../windowing/WindowSpec';
import { WindowedStream } from './WindowedStream';

/**
 * `window` for a stream without keys: all records share the windows, and a pane's key is `undefined`.
 *
 * @example
 * orders$.pipe(assignTimestamps('time'), windowAll(tumbling('1h')), sum('amount'));
 */
export function windowAll<T, W extends TimeWindow = TimeWindow>(
  assigner: WindowAssigner<NoInfer<T>, W>,
  options: WindowOptions<NoInfer<T>, NoInfer<W>> = {},
): OperatorFunction<T, Pane<undefined, T, W>> {
  const spec = windowSpec('windowAll', assigner, options);
  return (source) => new WindowedStream(source, spec, 'all');
}
