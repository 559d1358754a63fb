import type { Observable } from 'rxjs';
import { keyBy, latestByKey, map, maxBy } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';

export function strongest(quakes$: Observable<Quake>) {
  return quakes$.pipe(
    keyBy('region'),
    maxBy('mag'),
    latestByKey('region'),
    map((table) => [...table.values()]),
    map((all) => all.sort((a, b) => b.mag - a.mag).slice(0, 5)),
  );
}
