import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  assignTimestamps,
  flatMap,
  keyBy,
  toStreamElements,
  trailing,
} from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import type { Settings } from './Settings';

export function inEventTime(published$: Observable<Quake>, { disorder }: Settings) {
  return published$.pipe(assignTimestamps('time', { maxOutOfOrderness: disorder }));
}

export function progress(quakes$: Observable<Quake>) {
  const all$ = quakes$.pipe(keyBy(() => 'all'));
  return {
    totals$: all$.pipe(aggregate({ records: agg.count(), clock: agg.max('updated') })),
    rate$: all$.pipe(trailing('1s', agg.count(), { time: 'processing' })),
    watermark$: quakes$.pipe(
      toStreamElements(),
      flatMap((element) => (element.kind === 'watermark' ? [element.timestamp] : [])),
    ),
  };
}
