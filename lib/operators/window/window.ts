import type { GroupedObservable, OperatorFunction } from 'rxjs';
import type { Pane } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowAssigner } from '../../windowing/WindowAssigner';
import { windowSpec, type WindowOptions } from '../../windowing/WindowSpec';
import { WindowedStream } from './WindowedStream';

/**
 * Gathers each key's records into windows, and emits a pane each time one fires, stamped with the
 * window's last millisecond. An aggregation that follows keeps one accumulator in place of the
 * records. A window is freed once its end, plus `allowedLateness`, has passed.
 *
 * @example
 * readings$.pipe(assignTimestamps('time'), keyBy('id'), window(tumbling('1m')), max('temperature'));
 */
export function window<K, T, W extends TimeWindow = TimeWindow>(
  assigner: WindowAssigner<NoInfer<T>, W>,
  options: WindowOptions<NoInfer<T>, NoInfer<W>> = {},
): OperatorFunction<GroupedObservable<K, T>, Pane<K, T, W>> {
  const spec = windowSpec('window', assigner, options);
  return (source) => new WindowedStream(source, spec, 'perKey');
}
