import type { Observable } from 'rxjs';
import { assignTimestamps, keyBy, map, maxBy, tumbling, window } from 'rxjs-datastream';
import { readJsonLines } from 'rxjs-datastream/node';

export interface Reading {
  readonly sensor: string;
  readonly time: number;
  readonly celsius: number;
}

export function readings(file: string): Observable<Reading> {
  return readJsonLines<Reading>(file).pipe(assignTimestamps('time', { maxOutOfOrderness: '5s' }));
}

/** Each sensor's hottest reading in each minute. It does not know where it runs. */
export function peaks(readings$: Observable<Reading>): Observable<string> {
  return readings$.pipe(
    keyBy('sensor'),
    window(tumbling('1m')),
    maxBy('celsius'),
    map(({ sensor, time, celsius }) => `${sensor} ${new Date(time).toISOString()} ${celsius}`),
  );
}
