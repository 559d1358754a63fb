import { DataStreamError, show } from '../engine/DataStreamError';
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

/** The error for a result of a window with no end that reaches an event-time window. */
export function endlessTimestamp(operator: string, record: unknown): DataStreamError {
  const message =
    `the record ${show(record)} is stamped Infinity, as results of count and global windows are, ` +
    'so no time window holds it. Put assignTimestamps before this operator.';
  return new DataStreamError('INVALID_TIMESTAMP', operator, message);
}
