import { from } from 'rxjs';
import { execute, keyBy, map, max, maxBy, print, sum } from 'rxjs-datastream';

interface Reading {
  readonly id: string;
  readonly timestamp: number;
  readonly temperature: number;
}

const readings: Reading[] = [
  { id: 's1', timestamp: 199, temperature: 35.8 },
  { id: 's6', timestamp: 201, temperature: 15.4 },
  { id: 's1', timestamp: 202, temperature: 6.7 },
  { id: 's1', timestamp: 205, temperature: 38.1 },
];

const bySensor$ = from(readings).pipe(keyBy('id'));

// `max` and `sum` take the other fields from a sensor's first reading. `maxBy` keeps the whole
// reading that holds the maximum.
const results = {
  max: bySensor$.pipe(max('temperature')),
  maxBy: bySensor$.pipe(maxBy('temperature')),
  sum: bySensor$.pipe(sum('temperature')),
};

const format = ({ id, timestamp, temperature }: Reading): string =>
  `(${id}, ${timestamp}, ${temperature.toFixed(1)})`;

for (const [name, result$] of Object.entries(results)) {
  await execute(result$.pipe(map(format), print(name))).done;
}
