import { DataStreamError, show } from '../engine/DataStreamError';
import type { Timestamp } from '../engine/Sink';
import { missingTimestamp } from '../time/timestamps';
import type { TimeWindow } from './TimeWindow';

export function checkWindowList(operator: string, windows: unknown): void {
  if (Array.isArray(windows)) return;
  const message = `assignWindows must return an array of windows, but returned ${show(windows)}.`;
  throw new DataStreamError('INVALID_RESULT', operator, message);
}

export function checkWindow(operator: string, window: TimeWindow): void {
  if (window?.start < window?.end) return;
  const message = `the assigner gave ${show(window)}, but a window needs a start before its end.`;
  throw new DataStreamError('INVALID_RESULT', operator, message);
}

/** Checks a result other than `'continue'`. */
export function checkTriggerResult(operator: string, result: unknown): void {
  if (result === 'fire' || result === 'purge' || result === 'fireAndPurge') return;
  const message = `the trigger returned ${show(result)}, not 'continue', 'fire', 'purge' or 'fireAndPurge'.`;
  throw new DataStreamError('INVALID_RESULT', operator, message);
}

/** The timestamp of a record that reaches an event-time window, checked. */
export function eventTimeOf(operator: string, record: unknown, timestamp: Timestamp): number {
  if (timestamp === undefined) throw missingTimestamp(operator, record);
  if (timestamp !== Infinity) return timestamp;
  const message =
    `the record ${show(record)} is stamped Infinity, as results of count and global windows are, ` +
    'so no time window holds it. Put assignTimestamps before this operator.';
  throw new DataStreamError('INVALID_TIMESTAMP', operator, message);
}
