import { positiveMillis, type Duration } from '../../time/Duration';
import { TumblingWindowOperator } from '../slicing/TumblingWindowOperator';
import { withShortcut } from '../slicing/withShortcut';
import { periodStart, type TimeWindow } from '../TimeWindow';
import {
  offsetOf,
  timeDomainOf,
  type PeriodicOptions,
  type WindowAssigner,
} from '../WindowAssigner';
import type { Shortcut } from '../WindowSpec';

/**
 * Windows of one size that follow each other without gaps, aligned to the epoch.
 *
 * @example
 * window(tumbling('1h')); // [00:00, 01:00), [01:00, 02:00), ...
 */
export function tumbling(size: Duration, options: PeriodicOptions = {}): WindowAssigner {
  const length = positiveMillis('tumbling', 'size', size);
  const offset = offsetOf('tumbling', options, length);
  // Most records fall in the same window as the one before, and then nothing is allocated.
  let latest: readonly TimeWindow[] = [{ start: 0, end: 0 }];
  const shortcut: Shortcut = (spec, fn, task) =>
    new TumblingWindowOperator(spec, length, offset, fn, task);
  return withShortcut(shortcut, {
    time: timeDomainOf('tumbling', options),
    assignWindows(_value, time) {
      if (time < latest[0].start || time >= latest[0].end) {
        const start = periodStart(time, offset, length);
        latest = [{ start, end: start + length }];
      }
      return latest;
    },
  });
}
