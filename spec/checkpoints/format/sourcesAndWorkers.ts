// The job whose checkpoint is in version1/sources. It must go on fitting that checkpoint.
import { pipe } from 'rxjs';
import * as ds from 'rxjs-datastream';
import { perWorker } from 'rxjs-datastream/workers';
import { inThisThread } from '../../runners/workers/support';

const CUT = 4;
const END = 8;

/** Each source gives 1 to 8. With `isCut`, they stall after `CUT`, and the job is then cancelled. */
export async function runSourcesAndWorkers(storage: ds.CheckpointStorage, isCut = false) {
  const last = isCut ? CUT : END;
  const stall = () => (isCut ? new Promise<void>(() => {}) : undefined);
  async function* numbers() {
    for (let n = 1; n <= last; n++) yield n;
    await stall();
  }
  let counted = 0;
  const counter = ds.addSource<number, number>({
    run(context) {
      while (counted < last) context.collect(++counted);
      return stall();
    },
    snapshotState: () => counted,
    restoreState: (saved) => (counted = saved),
  });
  const byParity = (n: number) => n % 2;
  const totals = ds
    .fromCollection(numbers(), { replays: true })
    .pipe(
      ds.partitionByKey(2, byParity),
      perWorker<number>(inThisThread(pipe(ds.keyBy(byParity), ds.sum(0)))),
      ds.gather(),
    );

  const output = { counter: [] as number[], totals: [] as number[] };
  const into = (values: number[]) =>
    ds.addSink((value: number) => {
      values.push(value);
      if (isCut && output.totals.length === CUT) job.cancel();
    });
  const job = ds.execute([counter.pipe(into(output.counter)), totals.pipe(into(output.totals))], {
    checkpoints: { storage, interval: Infinity },
  });
  await job.done;
  return output;
}
