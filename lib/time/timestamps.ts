import { DataStreamError, show } from '../engine/DataStreamError';

/** A point in time: epoch milliseconds, a Date, or an ISO 8601 string with an offset. */
export type TimeValue = number | Date | string;

const ISO_WITH_OFFSET =
  /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)$/i;

/** `time` in epoch milliseconds, checked. `record` is what it was read from. */
export function toTimestamp(operator: string, time: unknown, record: unknown): number {
  const millis = typeof time === 'number' ? time : convert(time);
  // Beyond the safe integers, adding a window's size to a time no longer changes it reliably.
  if (Math.abs(millis) <= Number.MAX_SAFE_INTEGER) return millis;
  const message =
    `the timestamp of ${show(record)} is ${show(time)}. Give epoch milliseconds, a valid Date, ` +
    "or an ISO 8601 string with an offset, such as '2024-05-01T12:00:00Z'.";
  throw new DataStreamError('INVALID_TIMESTAMP', operator, message);
}

function convert(time: unknown): number {
  if (time instanceof Date) return time.getTime();
  const match = typeof time === 'string' ? ISO_WITH_OFFSET.exec(time) : null;
  if (!match) return NaN;
  const [, year, month, day, clock, offset] = match;
  // Date.parse would take 30 February for a day in March.
  if (Number(day) > new Date(Date.UTC(Number(year), Number(month), 0)).getUTCDate()) return NaN;
  const minutes = offset.length > 3 ? offset.slice(-2) : '00';
  const zone = offset.length === 1 ? 'Z' : `${offset.slice(0, 3)}:${minutes}`;
  return Date.parse(`${year}-${month}-${day}T${clock.replace(',', '.')}${zone}`);
}

/** The error for a record that reaches an event-time operator with no timestamp. */
export function missingTimestamp(operator: string, record: unknown): DataStreamError {
  const message =
    `the record ${show(record)} has no timestamp. Put assignTimestamps before this operator. ` +
    'If it is there, an RxJS operator after it emitted this record later (delay, debounceTime, ' +
    'a promise), added it (startWith, endWith) or hid its stream (merge, defer, groupBy): use ' +
    'asyncMap, union or keyBy instead, or move assignTimestamps after that operator.';
  return new DataStreamError('MISSING_TIMESTAMP', operator, message);
}
