import { readFileSync } from 'node:fs';
import { tap } from 'rxjs';
import { addSink, execute, fromCollection } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { readFlights, type Flight } from '../../examples/flights/flights';
import { analyseDelays, type Ranking } from '../../examples/flights/job';
import { runExample } from './runExample';

const DAY = 86_400_000;
const FILE = new URL('../../node_modules/vega-datasets/data/flights-20k.json', import.meta.url);

// The brute-force side shares no code with the example, not even the reading of dates.
const rows: (Omit<Flight, 'time'> & { date: string })[] = JSON.parse(readFileSync(FILE, 'utf8'));
const flights = rows.map(({ date, delay, origin, destination }) => {
  const [year, month, day, hour, minute] = date.split(/\D/).map(Number);
  return { time: Date.UTC(year, month - 1, day, hour, minute), delay, origin, destination };
});
const expectedExtremes = flights.filter(({ delay }) => delay >= 300);

// 1 January 2001 was a Monday.
const expectedRankings = Array.from({ length: 13 }, (_, index) => {
  const start = Date.UTC(2001, 0, 1 + 7 * index);
  const end = start + 7 * DAY;
  const inWeek = flights.filter(({ time }) => time >= start && time < end);
  const airports = [...new Set(inWeek.map(({ origin }) => origin))]
    .sort()
    .map((airport) => {
      const delays = inWeek.filter(({ origin }) => origin === airport).map(({ delay }) => delay);
      const mean = delays.reduce((a, b) => a + b) / delays.length;
      return { airport, flights: delays.length, mean, worst: Math.max(...delays) };
    })
    .filter(({ flights }) => flights >= 20)
    .sort((a, b) => b.mean - a.mean);
  return { week: { start, end }, airports: airports.slice(0, 3) };
});

describe('the flights example', () => {
  it('agrees with brute force, reads each flight once and reports weeks as they end', async () => {
    let read = 0;
    const rankings: Ranking[] = [];
    const readAtRanking: number[] = [];
    const extremes: Flight[] = [];
    const { rankings$, extremes$ } = analyseDelays(
      fromCollection(readFlights()).pipe(tap(() => read++)),
    );
    await execute([
      rankings$.pipe(
        tap(() => readAtRanking.push(read)),
        addSink((ranking) => rankings.push(ranking)),
      ),
      extremes$.pipe(addSink((flight) => extremes.push(flight))),
    ]).done;

    expect(rankings).toEqual(expectedRankings);
    expect(extremes).toEqual(expectedExtremes);
    expect(extremes).toHaveLength(10);
    expect(read).toBe(20_000);
    expect(readAtRanking).toEqual(
      expectedRankings.map(
        ({ week }) => flights.findIndex(({ time }) => time >= week.end) + 1 || 20_000,
      ),
    );
  });

  it.each(['America/Los_Angeles', 'Pacific/Auckland'])('prints those numbers in %s', async (TZ) => {
    const { status, stdout, stderr } = await runExample('flights', [], { TZ });
    const printed = stdout
      .split('\n')
      .filter((line) => /^[\d ]/.test(line))
      .map((line) => line.trim().split(/ +/).join(' '));

    const iso = (time: number) => new Date(time).toISOString();
    expect(printed).toEqual([
      ...expectedRankings.flatMap(({ week, airports }) =>
        airports.map(({ airport, flights, mean, worst }, index) => {
          const monday = index === 0 ? `${iso(week.start).slice(0, 10)} ` : '';
          return `${monday}${index + 1} ${airport} ${flights} ${mean.toFixed(1)} ${worst}`;
        }),
      ),
      ...expectedExtremes.map(({ time, origin, destination, delay }) =>
        [iso(time).slice(0, 10), iso(time).slice(11, 16), origin, destination, delay].join(' '),
      ),
    ]);
    expect(stdout).toContain('Bureau of Transportation Statistics');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });
});
