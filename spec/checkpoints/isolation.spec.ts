import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { openStorage } from './support';

/** Both the record and the accumulator are arrays, as are the lists that operators save them in. */
type Row = [key: string, time: number];

const appending = {
  createAccumulator: (): Row[] => [],
  add: (row: Row, rows: Row[]) => (rows.push(row), rows),
  merge: (earlier: Row[], later: Row[]) => (earlier.push(...later), earlier),
  getResult: (rows: Row[]) => rows.length,
};
const list = ds.listState<Row>('list');
const value = ds.aggregatingState('value', appending);
const count = ds.aggregate<string, Row, Row[], number>(appending);
const byKey = (rows: rx.Observable<Row>) => rows.pipe(ds.keyBy(0));

const pipelines: Record<string, (rows: rx.Observable<Row>) => rx.Observable<unknown>> = {
  rolling: (rows) => byKey(rows).pipe(count),
  expiring: (rows) => byKey(rows).pipe(ds.aggregate(appending, { ttl: '1h' })),
  tumbling: (rows) => byKey(rows).pipe(ds.window(ds.tumbling(10)), count),
  sliding: (rows) => byKey(rows).pipe(ds.window(ds.sliding(10, 5)), count),
  session: (rows) => byKey(rows).pipe(ds.window(ds.session(10)), count),
  'sliding count': (rows) => byKey(rows).pipe(ds.countWindow(10, 5), count),
  'keyed state': (rows) =>
    byKey(rows).pipe(
      ds.keyedProcess((row, ctx) => {
        ctx.getState(list).add(row);
        ctx.getState(value).add(row);
      }),
    ),
  'window state': (rows) =>
    byKey(rows).pipe(
      ds.window(ds.tumbling(10), { trigger: ds.countTrigger(1) }),
      ds.processWindow((_key, ctx, values) => ctx.windowState(list).addAll(values)),
    ),
  'interval join': (rows) =>
    rows.pipe(ds.intervalJoin(rows, { leftKey: 0, rightKey: 0, lower: -5, upper: 5 })),
};

it.each(Object.entries(pipelines))(
  'a stored checkpoint shares nothing with the running job: %s',
  async (_name, pipeline) => {
    const { storage, stored } = openStorage();
    const source = new rx.Subject<Row>();
    const job = ds.execute(source.pipe(ds.assignTimestamps(1), pipeline), {
      checkpoints: { storage, interval: Infinity },
    });
    const first: Row = ['a', 1];
    source.next(first);
    await job.checkpoint();
    const asTaken = structuredClone(stored.get(1));
    source.next(['a', 2]);
    first[1] = 3;
    expect(stored.get(1)).toEqual(asTaken);
    await job.cancel();
  },
);
