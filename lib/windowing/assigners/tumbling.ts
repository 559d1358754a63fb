import { positiveMillis, type Duration } from '../../time/Duration';
import { Periods } from '../slicing/Periods';
import { sliceable } from '../slicing/sliceable';
import { periodStart, type TimeWindow } from '../TimeWindow';
import {
  offsetOf,
  timeDomainOf,
  type PeriodicOptions,
  type WindowAssigner,
} from '../WindowAssigner';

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
  return sliceable(new Periods(length, length, offset), {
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
