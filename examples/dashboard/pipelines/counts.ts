import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  earlyResultsTrigger,
  fillEmptyWindows,
  keyBy,
  outputTag,
  sliding,
  toSeries,
  window,
} from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import type { Settings } from './Settings';

export const tooLate = outputTag<Quake>('too late');

export function counts(quakes$: Observable<Quake>, { size, slide, span }: Settings) {
  const windows = sliding(size, slide);
  const counts$ = quakes$.pipe(
    keyBy('network'),
    window(windows, { trigger: earlyResultsTrigger('100ms'), lateOutput: tooLate }),
    aggregate(agg.count()),
  );
  const series$ = counts$.pipe(fillEmptyWindows(windows, 0), toSeries((span + size) / slide + 2));
  return { counts$, series$ };
}
