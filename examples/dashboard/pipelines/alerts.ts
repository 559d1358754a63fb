import type { Observable } from 'rxjs';
import { agg, aggregate, getSideOutput, keyBy, outputTag, process } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';

const strong = outputTag<Quake>('strong');

export function alerts(quakes$: Observable<Quake>) {
  // This forks, so the other panels share checked$.
  const checked$ = quakes$.pipe(
    process((quake, ctx) => {
      if (quake.mag >= 5) ctx.output(strong, quake);
      return [quake];
    }),
  );
  const alerts$ = checked$.pipe(
    getSideOutput(strong),
    keyBy(() => 'all'),
    aggregate(agg.topN(5, 'updated')),
  );
  return { checked$, alerts$ };
}
