import { checkOptions } from '../../engine/arguments';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { positiveMillis, type Duration } from '../../time/Duration';
import type { TimeWindow } from '../TimeWindow';
import { timeDomainOf, type TimeOption, type WindowAssigner } from '../WindowAssigner';

/**
 * Windows that end after a pause. Each record opens a window of length `gap`, which may depend on
 * the record, and windows of a key that overlap or touch become one.
 *
 * @example
 * window(session('30m'));
 * window(session((click) => (click.page === '/video' ? '2h' : '30m')));
 */
export function session<T = unknown>(
  gap: Duration | ((value: T) => Duration),
  options: TimeOption = {},
): WindowAssigner<T> {
  const gapOf = typeof gap === 'function' ? dynamicGap(gap) : fixedGap(gap);
  checkOptions('session', options, ['time']);
  return {
    time: timeDomainOf('session', options),
    assignWindows: (value, time) => [{ start: time, end: time + gapOf(value) }],
    mergeWindows: coverIfTouching,
  };
}

function fixedGap(gap: Duration): () => number {
  const millis = positiveMillis('session', 'gap', gap);
  return () => millis;
}

function dynamicGap<T>(gapOf: (value: T) => Duration): (value: T) => number {
  return (value) => {
    const gap = gapOf(value);
    try {
      return positiveMillis('session', 'gap', gap);
    } catch {
      const message =
        `the gap of ${show(value)} is ${show(gap)}. ` +
        "Return whole milliseconds above 0, or a duration such as '30m'.";
      throw new DataStreamError('INVALID_RESULT', 'session', message);
    }
  };
}

function coverIfTouching(earlier: TimeWindow, later: TimeWindow): TimeWindow | undefined {
  if (later.start > earlier.end) return undefined;
  return later.end <= earlier.end ? earlier : { start: earlier.start, end: later.end };
}
