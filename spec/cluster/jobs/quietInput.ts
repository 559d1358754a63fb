import {
  agg,
  addSource,
  aggregate,
  assignTimestamps,
  tumbling,
  union,
  windowAll,
} from 'rxjs-datastream';
import { asJob, sales, writeTo, type Sale } from './support';

/** An endless job, whose windows fire only while its silent input counts as idle. */
export default asJob((folder) => {
  const silent$ = addSource<Sale>(() => new Promise(() => {})).pipe(
    assignTimestamps('time', { idleTimeout: 100 }),
  );
  const counts$ = sales(folder, Infinity).pipe(
    union(silent$),
    windowAll(tumbling('1s')),
    aggregate(agg.count()),
    writeTo(folder, 'counts'),
  );
  return [counts$];
});
