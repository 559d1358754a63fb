import type { Observable } from 'rxjs';
import type { Quake } from '../data/Quake';
import { alerts } from './alerts';
import { counts } from './counts';
import { late } from './late';
import { inEventTime, progress } from './progress';
import type { Settings } from './Settings';
import { strongest } from './strongest';
import { swarms } from './swarms';

/** Branches of one source. Run them in one `execute`, and it is read once. */
export function analyse(published$: Observable<Quake>, settings: Settings) {
  const { checked$, alerts$ } = alerts(inEventTime(published$, settings));
  const { counts$, series$ } = counts(checked$, settings);
  return {
    ...progress(checked$),
    series$,
    strongest$: strongest(checked$),
    swarms$: swarms(checked$, settings),
    alerts$,
    late$: late(counts$),
  };
}
