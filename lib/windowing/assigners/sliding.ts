import { DataStreamError } from '../../engine/DataStreamError';
import { MAX_WINDOWS_PER_RECORD } from '../../engine/limits';
import { positiveMillis, type Duration } from '../../time/Duration';
import { Periods } from '../slicing/Periods';
import { SlicedWindowOperator } from '../slicing/SlicedWindowOperator';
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
 * Windows of one size, of which one starts every `slide`, aligned to the epoch. A record joins all
 * that hold its time, the latest first, and none if it falls between two.
 *
 * @example
 * window(sliding('1h', '15m')); // [00:00, 01:00), [00:15, 01:15), ...
 */
export function sliding(
  size: Duration,
  slide: Duration,
  options: PeriodicOptions = {},
): WindowAssigner {
  const length = positiveMillis('sliding', 'size', size);
  const step = positiveMillis('sliding', 'slide', slide);
  const offset = offsetOf('sliding', options, step);
  checkOverlap(Math.ceil(length / step));
  // Until a window starts or ends, all records get the same list.
  let latest: TimeWindow[] = [];
  let validFrom = 0;
  let validUntil = 0;
  const periods = new Periods(length, step, offset);
  const shortcut: Shortcut = (spec, fn, task) =>
    periods.overlap && !fn.mergesFreely
      ? undefined
      : new SlicedWindowOperator(spec, periods, fn, task);
  return withShortcut(shortcut, {
    time: timeDomainOf('sliding', options),
    assignWindows(_value, time) {
      if (time >= validFrom && time < validUntil) return latest;
      const lastStart = periodStart(time, offset, step);
      let start = lastStart;
      latest = [];
      for (; start + length > time; start -= step) latest.push({ start, end: start + length });
      const lastEnd = start + length;
      validFrom = Math.max(lastStart, lastEnd);
      validUntil = Math.min(lastStart, lastEnd) + step;
      return latest;
    },
  });
}

function checkOverlap(windowsPerRecord: number): void {
  if (windowsPerRecord <= MAX_WINDOWS_PER_RECORD) return;
  const message =
    `size / slide puts a record in ${windowsPerRecord} windows, above the limit of ` +
    `${MAX_WINDOWS_PER_RECORD}. Use a longer slide or a shorter size.`;
  throw new DataStreamError('LIMIT_EXCEEDED', 'sliding', message);
}
