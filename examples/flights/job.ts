import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  apply,
  assignTimestamps,
  filter,
  getSideOutput,
  keyBy,
  map,
  outputTag,
  process,
  tumbling,
  window,
  windowAll,
  type TimeWindow,
} from 'rxjs-datastream';
import type { Flight } from './flights';

export const TOP = 3;
/** With fewer flights in a week, one bad flight decides an airport's rank. */
export const MIN_FLIGHTS = 20;
export const EXTREME_MINUTES = 300;

export interface AirportDelays {
  readonly airport: string;
  readonly flights: number;
  readonly mean: number;
  readonly worst: number;
}

export interface Ranking {
  readonly week: TimeWindow;
  readonly airports: readonly AirportDelays[];
}

export interface DelayStreams {
  readonly rankings$: Observable<Ranking>;
  /** These flights count in the rankings too. */
  readonly extremes$: Observable<Flight>;
}

const extreme = outputTag<Flight>('extreme');

// The epoch was a Thursday, so the first Monday is four days later.
const weeks = tumbling('7d', { offset: '4d' });

/** Takes flights in order of time. Run both results in one `execute` to read them once. */
export function analyseDelays(flights$: Observable<Flight>): DelayStreams {
  const checked$ = flights$.pipe(
    assignTimestamps('time'),
    process((flight, ctx) => {
      if (flight.delay >= EXTREME_MINUTES) ctx.output(extreme, flight);
      return [flight];
    }),
  );

  const rankings$ = checked$.pipe(
    keyBy('origin'),
    window(weeks),
    aggregate({
      flights: agg.count(),
      mean: agg.mean('delay'),
      worst: agg.max('delay'),
    }),
    map(({ key, value }) => ({ airport: key, ...value })),
    filter(({ flights }) => flights >= MIN_FLIGHTS),
    // A window's result carries the window's last millisecond, so it falls in the same week again.
    windowAll(weeks),
    apply((_key, week, airports) => [{ week, airports: airports.toSorted(byDelay).slice(0, TOP) }]),
  );

  return { rankings$, extremes$: checked$.pipe(getSideOutput(extreme)) };
}

function byDelay(a: AirportDelays, b: AirportDelays): number {
  return b.mean - a.mean || (a.airport < b.airport ? -1 : 1);
}
