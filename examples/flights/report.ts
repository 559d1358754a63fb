import type { Flight } from './flights';
import { EXTREME_MINUTES, MIN_FLIGHTS, type Ranking } from './job';

export const RANKINGS_HEADING = `Most delayed US airports by week, January to March 2001
A sample of 20,000 flights. Data: U.S. Bureau of Transportation Statistics, via vega-datasets.
Origin airports with at least ${MIN_FLIGHTS} sampled flights in the week. Delays are in minutes.

Week of Monday  Rank  Airport  Flights  Mean delay  Worst`;

export const EXTREMES_HEADING = `Delays of ${EXTREME_MINUTES} minutes or more (also counted above)

Date and time     From  To   Delay`;

export function formatRanking({ week, airports }: Ranking): string {
  const rows = airports.map(({ airport, flights, mean, worst }, index) =>
    [
      (index === 0 ? dateAndTime(week.start).slice(0, 10) : '').padEnd(14),
      String(index + 1).padStart(4),
      airport.padEnd(7),
      String(flights).padStart(7),
      mean.toFixed(1).padStart(10),
      String(worst).padStart(5),
    ].join('  '),
  );
  return rows.join('\n');
}

export function formatExtreme({ time, origin, destination, delay }: Flight): string {
  return [dateAndTime(time), origin.padEnd(4), destination, String(delay).padStart(5)].join('  ');
}

function dateAndTime(time: number): string {
  return new Date(time).toISOString().slice(0, 16).replace('T', ' ');
}
