import { join } from 'node:path';
import {
  agg,
  addSource,
  aggregate,
  assignTimestamps,
  tumbling,
  union,
  windowAll,
} from 'rxjs-datastream';
import { readJsonLines } from 'rxjs-datastream/node';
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
  const followed$ = readJsonLines(join(folder, 'incoming'), { follow: true });
  return [counts$, followed$.pipe(writeTo(folder, 'followed'))];
});
