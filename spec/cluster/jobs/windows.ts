import { agg, aggregate, keyBy, map, sliding, tumbling, uid, window } from 'rxjs-datastream';
import { asJob, sales, writeTo } from './support';

export const SALES = 30_000;

/** Each shop's takings per second, and from those each region's over ten seconds. */
export function streams(folder: string) {
  const regions$ = sales(folder, SALES).pipe(
    keyBy('shop'),
    window(tumbling('1s')),
    aggregate(agg.sum('amount')),
    uid('shops'),
    map(({ key, value }) => ({ region: Number(key.slice(5)) % 7, takings: value })),
    keyBy('region'),
    window(sliding('10s', '2s')),
    aggregate({ total: agg.sum('takings'), best: agg.max('takings'), count: agg.count() }),
    uid('regions'),
    writeTo(folder, 'regions'),
  );
  return [regions$];
}

export default asJob(streams);
