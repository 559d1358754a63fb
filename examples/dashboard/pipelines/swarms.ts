import type { Observable } from 'rxjs';
import { agg, aggregate, filter, keyBy, session, window } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import type { Settings } from './Settings';

export function swarms(quakes$: Observable<Quake>, { gap }: Settings) {
  return quakes$.pipe(
    keyBy('region'),
    window(session(gap)),
    aggregate(agg.count()),
    filter(({ value }) => value >= 3),
    keyBy(() => 'all'),
    aggregate(agg.topN(5, 'value')),
  );
}
