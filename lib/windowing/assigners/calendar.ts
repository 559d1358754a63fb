import { checkOptions, invalidArgument } from '../../engine/arguments';
import { DataStreamError } from '../../engine/DataStreamError';
import type { TimeWindow } from '../TimeWindow';
import { timeDomainOf, type TimeOption, type WindowAssigner } from '../WindowAssigner';
import { datesAt, hourAt, wallDays, wallMonth } from './calendarPeriods';
import { TimeZone } from './TimeZone';

// In the order of the epoch's first week.
const WEEKDAYS = [
  'thursday',
  'friday',
  'saturday',
  'sunday',
  'monday',
  'tuesday',
  'wednesday',
] as const;

/** A little within the range of `Date`, so that the whole month around a time is too. */
const FURTHEST_TIME = 8.6e15;

/** The length of a calendar window. */
export type CalendarUnit = 'hour' | 'day' | 'week' | 'month';

/** The options of `calendar`. */
export interface CalendarOptions extends TimeOption {
  /** An IANA name, such as `'Europe/Paris'`. Defaults to `'UTC'`, whatever the machine's zone. */
  readonly timeZone?: string;
  /** The first day of a week. Defaults to `'monday'`. */
  readonly weekStart?: (typeof WEEKDAYS)[number];
}

/**
 * The hours, days, weeks or months of a time zone. They follow its clocks, so a day on which those
 * change is shorter or longer than 24 hours, and an hour that is repeated is two windows.
 *
 * @example
 * window(calendar('day', { timeZone: 'America/New_York' }));
 */
export function calendar(unit: CalendarUnit, options: CalendarOptions = {}): WindowAssigner {
  checkOptions('calendar', options, ['timeZone', 'weekStart', 'time']);
  const windowAt = windowFinder(unit, options);
  // Asking Intl is slow, and most records fall in the same window as the one before.
  let latest: readonly TimeWindow[] = [{ start: 0, end: 0 }];
  return {
    time: timeDomainOf('calendar', options),
    assignWindows(_value, time) {
      if (time < latest[0].start || time >= latest[0].end) latest = [windowAt(datable(time))];
      return latest;
    },
  };
}

function windowFinder(
  unit: CalendarUnit,
  { timeZone = 'UTC', weekStart = 'monday' }: CalendarOptions,
): (time: number) => TimeWindow {
  const zone = new TimeZone('calendar', timeZone);
  if (!WEEKDAYS.includes(weekStart)) {
    throw invalidArgument('calendar', 'weekStart', "a day such as 'sunday'", weekStart);
  }
  switch (unit) {
    case 'hour':
      return (time) => hourAt(zone, time);
    case 'day':
      return (time) => datesAt(zone, wallDays(1, 0), time);
    case 'week':
      return (time) => datesAt(zone, wallDays(7, WEEKDAYS.indexOf(weekStart)), time);
    case 'month':
      return (time) => datesAt(zone, wallMonth, time);
    default:
      throw invalidArgument('calendar', 'unit', "'hour', 'day', 'week' or 'month'", unit);
  }
}

function datable(time: number): number {
  if (Math.abs(time) <= FURTHEST_TIME) return Math.floor(time);
  const message = `the timestamp ${time} is beyond the calendar. Give epoch milliseconds.`;
  throw new DataStreamError('INVALID_TIMESTAMP', 'calendar', message);
}
