import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  getSideOutput,
  keyBy,
  outputTag,
  process,
  type Collector,
} from 'rxjs-datastream';
import type { Quake } from '../data/Quake';

const strong = outputTag<Quake>('strong');

export function alerts(quakes$: Observable<Quake>) {
  // This forks, so the other panels share checked$.
  const checked$ = quakes$.pipe(
    process((quake, ctx, out: Collector<Quake>) => {
      if (quake.mag >= 5) ctx.output(strong, quake);
      out.collect(quake);
    }),
  );
  const alerts$ = checked$.pipe(
    getSideOutput(strong),
    keyBy(() => 'all'),
    aggregate(agg.topN(5, 'updated')),
  );
  return { checked$, alerts$ };
}
