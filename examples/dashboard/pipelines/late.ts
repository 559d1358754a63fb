import type { Observable } from 'rxjs';
import { agg, aggregate, getSideOutput, keyBy } from 'rxjs-datastream';
import { tooLate } from './counts';

export function late(counts$: Observable<unknown>) {
  return counts$.pipe(
    getSideOutput(tooLate),
    keyBy(() => 'all'),
    aggregate({ count: agg.count(), latest: agg.topN(5, 'updated') }),
  );
}
