import { HOUR, SECOND } from '../modes';

const dateOf = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  timeZone: 'UTC',
});
const numberOf = new Intl.NumberFormat('en');

export const formatCount = (count: number): string => numberOf.format(count);

/** In UTC, and as finely as the mode's `unit` needs. */
export function formatTime(time: number, unit: number): string {
  const clock = new Date(time).toISOString().slice(11, 19);
  return unit === SECOND ? clock : `${dateOf.format(time)} ${clock.slice(0, 5)}`;
}

export function formatDuration(millis: number, unit: number, decimals = 0): string {
  return `${(millis / unit).toFixed(decimals)} ${unit === HOUR ? 'h' : 's'}`;
}
