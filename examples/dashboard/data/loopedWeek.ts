import type { Quake } from './Quake';

/** An hour of the week takes a second of the loop. */
const COMPRESSION = 3600;
export const LOOP_MILLIS = (7 * 86_400_000) / COMPRESSION;

/**
 * The week as an endless loop on today's clock, each record with its real delay to scale. Gives
 * what is published in `(after, until]`, in order.
 */
export function loopedWeek(week: readonly Quake[], after: number, until: number): Quake[] {
  const quakes: Quake[] = [];
  for (let start = after - (after % LOOP_MILLIS); start <= until; start += LOOP_MILLIS) {
    const retime = (time: number) => start + Math.round((time - week[0].updated) / COMPRESSION);
    for (const quake of week) {
      const updated = retime(quake.updated);
      if (updated > after && updated <= until) {
        quakes.push({ ...quake, updated, time: retime(quake.time) });
      }
    }
  }
  return quakes;
}
