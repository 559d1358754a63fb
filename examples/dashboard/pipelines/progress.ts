import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  assignTimestamps,
  flatMap,
  keyBy,
  toStreamElements,
  trailing,
  tumbling,
  window,
  type Collector,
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
    rate$: all$.pipe(
      // trailing holds what it is given: ten counts are lighter than a second's records.
      window(tumbling('100ms', { time: 'processing' })),
      aggregate(agg.count()),
      keyBy('key'),
      trailing('1s', agg.sum('value'), { time: 'processing' }),
    ),
    watermark$: quakes$.pipe(
      toStreamElements(),
      flatMap((element, out: Collector<number>) => {
        if (element.kind === 'watermark') out.collect(element.timestamp);
      }),
    ),
  };
}
