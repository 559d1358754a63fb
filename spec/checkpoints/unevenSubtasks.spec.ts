import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { runAndStop } from './support';

type Pair = readonly [key: string, time: number];

/** Of two subtasks, these keys go to different ones. */
const [FAST, SLOW] = ['a', 'hello'];

/** A job whose subtasks each make their own watermarks. Each call is a run of it. */
function counting(assigner: ds.WindowAssigner, options: ds.WindowOptions<Pair>) {
  const storage = ds.memoryStorage();
  const counts = (source: rx.Observable<Pair>) =>
    source.pipe(
      ds.assignTimestamps(1),
      ds.keyBy(0),
      ds.window(assigner, options),
      ds.aggregate(ds.agg.count()),
      ds.map(({ key, window, value, firing }) => [key, window.start, value, firing]),
    );
  return (parallelism: number, ...input: Pair[]) =>
    runAndStop(
      input,
      (source) =>
        source.pipe(ds.partitionByKey(parallelism, 0), ds.perSubtask(counts), ds.gather()),
      { storage },
    );
}

describe('subtasks with different watermarks, restored as one', () => {
  describe.each([
    ['tumbling', ds.tumbling(10), {}],
    ['general', ds.tumbling(10), { evictor: ds.countEvictor(9) }],
  ])('%s windows', (_name, assigner, options) => {
    async function uneven() {
      const run = counting(assigner, { ...options, allowedLateness: 100 });
      expect(await run(2, [SLOW, 1], [FAST, 2], [FAST, 15])).toEqual([[FAST, 0, 1, 'onTime']]);
      return run;
    }

    it('do not fire again, also after a further restart', async () => {
      const run = await uneven();
      expect(await run(1)).toEqual([]);
      expect(await run(1, [SLOW, 12], [FAST, 3])).toEqual([
        [SLOW, 0, 1, 'onTime'],
        [FAST, 0, 2, 'late'],
      ]);
    });

    it('fire again with all their records if one joins them', async () => {
      const run = await uneven();
      expect(await run(1, [FAST, 3], [SLOW, 12])).toEqual([
        [SLOW, 0, 1, 'onTime'],
        [FAST, 0, 2, 'onTime'],
      ]);
    });
  });

  it('fire no sliding window again that a record has not joined', async () => {
    const run = counting(ds.sliding(10, 5), { allowedLateness: 100 });
    await run(2, [SLOW, 1], [FAST, 7], [FAST, 12], [FAST, 21]);
    expect(await run(1)).toEqual([]);
    const results = await run(1, [FAST, 3], [FAST, 4], [SLOW, 21]);
    expect(results.filter(([key]) => key === FAST)).toEqual([
      [FAST, 0, 2, 'late'],
      [FAST, -5, 1, 'late'],
      [FAST, 0, 3, 'late'],
      [FAST, -5, 2, 'late'],
    ]);
  });

  it('count a record as late whose sliding windows had expired for its key', async () => {
    const late: Pair[] = [];
    const run = counting(ds.sliding(10, 5), { onLate: (pair) => late.push(pair) });
    await run(2, [SLOW, 1], [FAST, 12], [FAST, 21]);
    const results = await run(1, [FAST, 3], [SLOW, 21]);
    expect([results.filter(([key]) => key === FAST), late]).toEqual([[], [[FAST, 3]]]);
  });
});
