// The job whose state is in version1. It must go on fitting that state.
import * as ds from 'rxjs-datastream';
import { Cut } from '../../../../lib/runners/flink/plan/Cut';

export class Takings {
  constructor(readonly amount: number) {}

  plus(other: Takings): Takings {
    return new Takings(this.amount + other.amount);
  }
}

/** The sales before the savepoint, and in all. */
export const [CUT, END] = [25, 40];

/**
 * Totals five shops' sales in windows of 20, into `results`. The source stays open after `limit`
 * sales, unless those are all.
 */
export function cutJob(parallelism: number, limit: number, results: string[]): Cut {
  let next = 0;
  const sales$ = ds.addSource<number, number>({
    async run({ collect }) {
      while (next < limit) collect(next++);
      if (limit < END) await new Promise(() => {});
    },
    snapshotState: () => next,
    restoreState: (saved) => (next = saved),
  });
  const totals$ = sales$.pipe(
    ds.assignTimestamps((sale) => sale),
    ds.map((sale) => ({ shop: 'abcde'[sale % 5], takings: new Takings(sale) })),
    ds.keyBy('shop'),
    ds.window(ds.tumbling(20)),
    ds.reduce((a, b) => ({ ...a, takings: a.takings.plus(b.takings) })),
    ds.addSink(({ shop, takings }) => void results.push(`${shop} ${takings.amount}`)),
  );
  return new Cut([totals$], parallelism);
}
