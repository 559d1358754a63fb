import { readFileSync } from 'node:fs';

// What the page should show, by brute force, with nothing from the library or the example.

export interface Row {
  time: number;
  updated: number;
  mag: number;
  place: string;
  net: string;
}

/** The rows of each table, and the other figures, as the page words them. */
export interface Figures {
  records: string;
  clock: string;
  watermark: string;
  lateCount: string;
  legend: string[];
  strongest: string[][];
  swarms: string[][];
  alerts: string[][];
  late: string[][];
}

const HOUR = 3_600_000;
const GAP = 3 * HOUR;
const NETWORKS = ['ci', 'nc', 'ak', 'nn', 'us'];

export const week: readonly Row[] = (
  JSON.parse(readFileSync('node_modules/vega-datasets/data/earthquakes.json', 'utf8')).features as {
    properties: Row;
  }[]
)
  .map(({ properties }) => properties)
  .sort((a, b) => a.updated - b.updated);

export function expectedFigures(count: number, sizeHours: number, disorderHours: number): Figures {
  const size = sizeHours * HOUR;
  const slide = size / 3;
  const watermarkAfter = (n: number) =>
    Math.max(...week.slice(0, n).map(({ time }) => time)) - disorderHours * HOUR - 1;
  const rows = week.slice(0, count).map((row, i) => ({ ...row, watermark: watermarkAfter(i) }));
  const watermark = count === week.length ? Infinity : watermarkAfter(count);
  const clock = rows.at(-1)!.updated;

  const end = Math.floor(Math.min(clock, watermark + 1) / slide) * slide;
  const inWindow = rows.filter(
    (row) => row.time >= end - size && row.time < end && row.watermark < end - 1,
  );
  const late = rows.filter(
    (row) => Math.floor(row.time / slide) * slide + size - 1 <= row.watermark,
  );
  const regions = [...new Set(rows.map(regionOf))];
  const peaks = regions.map(
    (region) =>
      top(
        rows.filter((row) => regionOf(row) === region),
        'mag',
      )[0],
  );
  const swarms = sessionsOf(rows)
    .filter((session) => session.end - 1 <= watermark && session.count >= 3)
    .sort((a, b) => a.end - b.end);
  const strong = rows.filter(({ mag }) => mag >= 5);
  const cells = (row: Row) => [row.mag.toFixed(1), row.place, format(row.time)];

  return {
    records: count.toLocaleString('en'),
    clock: format(clock),
    watermark: watermark === Infinity ? 'Final' : format(watermark),
    lateCount: late.length.toLocaleString('en'),
    legend: [0, 1, 2, 3, 4, -1].map((place) =>
      String(inWindow.filter(({ net }) => NETWORKS.indexOf(net) === place).length),
    ),
    strongest: top(peaks, 'mag').map(cells),
    swarms: top(swarms, 'count').map((one) => [String(one.count), one.region, format(one.start)]),
    alerts: top(strong, 'updated').map(cells),
    late: top(late, 'updated').map((row) => [
      `${((row.updated - row.time) / HOUR).toFixed(0)} h`,
      ...cells(row).slice(1),
    ]),
  };
}

/** A record joins the open sessions that it touches, and is dropped if the result has closed. */
function sessionsOf(rows: readonly (Row & { watermark: number })[]) {
  let sessions: { region: string; start: number; end: number; count: number }[] = [];
  for (const row of rows) {
    const region = regionOf(row);
    const touched = sessions.filter(
      (one) =>
        one.region === region &&
        one.end - 1 > row.watermark &&
        one.start <= row.time + GAP &&
        one.end >= row.time,
    );
    const start = Math.min(row.time, ...touched.map((one) => one.start));
    const end = Math.max(row.time + GAP, ...touched.map((one) => one.end));
    const count = touched.reduce((sum, one) => sum + one.count, 1);
    if (end - 1 <= row.watermark) continue;
    sessions = [...sessions.filter((one) => !touched.includes(one)), { region, start, end, count }];
  }
  return sessions;
}

function regionOf({ place }: Row): string {
  return /^\d/.test(place) ? place.slice(place.indexOf(' of ') + 4) : place;
}

function top<Field extends string, T extends Record<Field, number>>(all: T[], field: Field): T[] {
  return all.toSorted((a, b) => b[field] - a[field]).slice(0, 5);
}

function format(time: number): string {
  const [, day, month, , clock] = new Date(time).toUTCString().split(' ');
  return `${Number(day)} ${month} ${clock.slice(0, 5)}`;
}
