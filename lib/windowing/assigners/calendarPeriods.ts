import { periodStart, type TimeWindow } from '../TimeWindow';
import { DAY, HOUR, type TimeZone } from './TimeZone';

/** Cuts wall time, where every day has 24 hours, into periods. */
export type WallPeriods = (wallTime: number) => TimeWindow;

export function wallDays(count: number, offset: number): WallPeriods {
  return (wallTime) => {
    const start = periodStart(wallTime, offset * DAY, count * DAY);
    return { start, end: start + count * DAY };
  };
}

export function wallMonth(wallTime: number): TimeWindow {
  const date = new Date(periodStart(wallTime, 0, DAY));
  return { start: date.setUTCDate(1), end: date.setUTCMonth(date.getUTCMonth() + 1) };
}

/** The day, week or month at `time`. Each begins when the clocks first reach its midnight. */
export function datesAt(zone: TimeZone, periodOf: WallPeriods, time: number): TimeWindow {
  const period = periodOf(zone.wallTimeAt(time));
  const end = zone.firstReaching(period.end);
  if (time < end) return { start: zone.firstReaching(period.start), end };
  // The clocks went back over midnight, and show a date that is already over.
  return { start: end, end: zone.firstReaching(periodOf(period.end).end) };
}

/** The hour at `time`. One begins whenever the clocks show a full hour, or jump to another hour. */
export function hourAt(zone: TimeZone, time: number): TimeWindow {
  return { start: hourStart(zone, time), end: hourEnd(zone, time) };
}

function hourStart(zone: TimeZone, time: number): number {
  const start = periodStart(time, -zone.offsetAt(time), HOUR);
  const change = zone.changeWithin(start, time);
  if (change === undefined) return start;
  return beginsHour(zone, change) ? change : hourStart(zone, change - 1);
}

function hourEnd(zone: TimeZone, time: number): number {
  const end = periodStart(time, -zone.offsetAt(time), HOUR) + HOUR;
  const change = zone.changeWithin(time, end);
  if (change === undefined) return end;
  return beginsHour(zone, change) ? change : hourEnd(zone, change);
}

function beginsHour(zone: TimeZone, change: number): boolean {
  const before = zone.wallTimeAt(change - 1) / HOUR;
  const after = zone.wallTimeAt(change) / HOUR;
  return Number.isInteger(after) || Math.floor(after) !== Math.floor(before);
}
