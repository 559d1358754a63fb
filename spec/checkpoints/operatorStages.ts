import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';

export interface Row {
  readonly id: string;
  readonly n: number;
  readonly time: number;
}

type Rows = rx.Observable<Row>;
export type Stage = (rows: Rows) => Rows;

/** Boils any result down to a row, so that a difference in it shows after any later stage. */
function digest(id: unknown, result: unknown): Row {
  let n = 0;
  for (const char of JSON.stringify(result)) n = (n * 31 + char.charCodeAt(0)) % 1009;
  return { id: String(id), n, time: 0 };
}

const digested = <T extends { key?: unknown }>() =>
  ds.map((result: T) => digest(result.key, result));
const byId = ds.keyBy<Row, 'id'>('id');
const statistics = {
  count: ds.agg.count(),
  total: ds.agg.sum((row: Row) => row.n),
  distinct: ds.agg.distinctCount<Row>('n'),
  median: ds.agg.quantile<Row>(0.5, 'n'),
};
const inOrder = { top: ds.agg.topN<Row>(2, (row) => row.n % 3), last: ds.agg.last<Row>() };

const windowed =
  (assigner: ds.WindowAssigner, options: ds.WindowOptions<Row> = {}): Stage =>
  (rows) =>
    rows.pipe(byId, ds.window(assigner, options), ds.aggregate(statistics), digested());

const withState =
  (options: ds.StateOptions, domain: 'EventTime' | 'ProcessingTime'): Stage =>
  (rows) => {
    const value = ds.valueState<number>('value', options);
    const list = ds.listState<number>('list', options);
    const map = ds.mapState<number, number>('map', options);
    const total = ds.reducingState<number>('total', (a, b) => a + b, options);
    const count = ds.aggregatingState('count', ds.agg.count(), options);
    const report = ({ key, getState }: ds.KeyedProcessContext<string>, extra: unknown) => {
      const folded = [getState(total).get(), getState(count).get()];
      const held = [getState(value).value(), getState(list).get(), [...getState(map)]];
      return [digest(key, [extra, folded, held])];
    };
    return rows.pipe(
      byId,
      ds.keyedProcess({
        processElement({ n }, ctx) {
          const { timerService, getState } = ctx;
          const now = domain === 'EventTime' ? ctx.timestamp! : Date.now();
          // Few distinct times, so that many timers are equal.
          timerService[`register${domain}Timer`](now - (now % 10) + 10 * (n % 3));
          if (n % 2 === 0) getState(value).update(n);
          getState(list).add(n);
          getState(map).put(n % 3, n);
          getState(total).add(n);
          getState(count).add(n);
          return report(ctx, timerService.currentWatermark());
        },
        onTimer(time, ctx) {
          if (time % 20 === 0) ctx.getState(list).clear();
          return report(ctx, time);
        },
      }),
    );
  };

const firings = ds.valueState<number>('firings');

/** Each key's results depend on its own records alone, and keep event time. */
export const keyedStages: Record<string, Stage> = {
  sum: (rows) => rows.pipe(byId, ds.sum('n')),
  maxBy: (rows) => rows.pipe(byId, ds.maxBy('n')),
  aggregate: (rows) => rows.pipe(byId, ds.aggregate(statistics), digested()),
  tumbling: windowed(ds.tumbling(10), { allowedLateness: 8 }),
  sliding: windowed(ds.sliding(15, 6), { allowedLateness: 8 }),
  'sliding in order': (rows) =>
    rows.pipe(byId, ds.window(ds.sliding(20, 5)), ds.aggregate(inOrder), digested()),
  session: windowed(ds.session(6), { allowedLateness: 5 }),
  'continuous trigger': windowed(ds.tumbling(20), { trigger: ds.continuousEventTimeTrigger(5) }),
  'count trigger': windowed(ds.session(8), { trigger: ds.purgingTrigger(ds.countTrigger(2)) }),
  evictor: windowed(ds.sliding(20, 10), { evictor: ds.countEvictor(2), allowedLateness: 9 }),
  keyedProcess: withState({}, 'EventTime'),
  'state with a ttl': withState({ ttl: 25 }, 'EventTime'),
  'state renewed on read': withState({ ttl: 25, updateOnRead: true }, 'EventTime'),
  'sum with a ttl': (rows) => rows.pipe(byId, ds.sum('n', { ttl: 25 })),
  processWindow: (rows) =>
    rows.pipe(
      byId,
      ds.window(ds.tumbling(10), { allowedLateness: 20 }),
      ds.processWindow((key, ctx, values) => {
        const states = [ctx.windowState(firings), ctx.globalState(firings)];
        for (const state of states) state.update((state.value() ?? 0) + 1);
        return [digest(key, [values, states.map((state) => state.value())])];
      }),
    ),
  trailing: (rows) => rows.pipe(byId, ds.trailing(12, statistics), digested()),
  fillEmptyWindows: (rows) =>
    rows.pipe(
      byId,
      ds.window(ds.tumbling(5)),
      ds.aggregate(ds.agg.count()),
      ds.fillEmptyWindows(ds.tumbling(5), 0, { maxWindows: 3 }),
      digested(),
    ),
};

const labelled = rx.pipe(
  ds.perSubtask((subtask: ds.Subtask<Row>) =>
    subtask.pipe(
      ds.map((row) => digest(row.id, [subtask.index, row])),
      keyedStages.tumbling,
    ),
  ),
  ds.gather(),
);
const late = ds.outputTag<Row>('late');

/** These keep event time too, so any stage may follow them. */
export const stages: Record<string, Stage> = {
  ...keyedStages,
  sortByEventTime: ds.sortByEventTime(),
  process: ds.process((row, ctx) => [digest(row.id, [row, ctx.timerService.currentWatermark()])]),
  windowAll: (rows) => rows.pipe(ds.windowAll(ds.session(4)), digested()),
  'late output': (rows) => {
    const sums = rows.pipe(byId, ds.window(ds.tumbling(10), { lateOutput: late }), ds.sum('n'));
    return sums.pipe(ds.union(sums.pipe(ds.getSideOutput(late))));
  },
  rebalance: rx.pipe(ds.rebalance(3), labelled),
  shuffle: rx.pipe(ds.shuffle(3, { seed: 7 }), labelled),
  broadcast: rx.pipe(ds.broadcast(2), labelled),
  partitionByKey: rx.pipe(ds.partitionByKey<Row>(3, 'id'), labelled),
  partitionCustom: (rows) =>
    rows.pipe(
      ds.partitionCustom(2, (n) => n % 2, 'n'),
      labelled,
    ),
  'rescale up': rx.pipe(ds.rebalance<Row>(2), ds.rescale(5), labelled),
  'rescale down': rx.pipe(ds.rebalance<Row>(4), ds.rescale(2), labelled),
  iterate: ds.iterate((loop$: Rows) => {
    const sums = loop$.pipe(
      byId,
      ds.sum('n'),
      ds.split((row) => (row.n % 4 ? 'out' : 'again')),
    );
    const again = sums.pipe(
      ds.select('again'),
      ds.map((row) => ({ ...row, n: 1 })),
    );
    return { feedback: again, output: sums.pipe(ds.select('out')) };
  }),
};

const processing = { time: 'processing' } as const;
const slowly = (row: Row) => rx.timer(row.n % 30).pipe(rx.map(() => row));

/** Their results have no event time, or come when the clock says. */
export const lastStages: Record<string, (rows: Rows) => rx.Observable<unknown>> = {
  none: rx.identity,
  countWindow: (rows) => rows.pipe(byId, ds.countWindow(3, { flush: true })),
  'sliding count': (rows) => rows.pipe(byId, ds.countWindow(5, 2), ds.aggregate(statistics)),
  'tumbling by the clock': windowed(ds.tumbling(20, processing)),
  'sliding by the clock': windowed(ds.sliding(30, 10, processing)),
  'sessions by the clock': windowed(ds.session(15, processing)),
  'timeout trigger': windowed(ds.globalWindow(), {
    trigger: ds.processingTimeoutTrigger(ds.countTrigger(3), 20),
  }),
  'early results': windowed(ds.tumbling(20), { trigger: ds.earlyResultsTrigger(10) }),
  'processing timers': withState({}, 'ProcessingTime'),
  'trailing by the clock': (rows) => rows.pipe(byId, ds.trailing(20, statistics, processing)),
  topKeys: (rows) =>
    rows.pipe(
      byId,
      ds.window(ds.tumbling(10), { allowedLateness: 9 }),
      ds.aggregate(ds.agg.count()),
      ds.topKeys(2, 'value', { allowedLateness: 9 }),
    ),
};

/** After a restore these take their time afresh, which changes only which watermarks they skip. */
export const delayingStages: Record<string, Stage> = {
  asyncMap: ds.asyncMap(slowly, { capacity: 3 }),
  replay: ds.replay((row) => row.n % 50),
};

const keys = { leftKey: 'id', rightKey: 'id' } as const;
const rules = ds.broadcastState<string, number>('rules');

const broadcasting = (holdUntilBroadcast: boolean) => (left: Rows, right: Rows) =>
  left.pipe(
    byId,
    ds.connect(right),
    ds.broadcastProcess(
      {
        processElement: (row, ctx) => [
          digest(row.id, [
            row,
            [...ctx.getBroadcastState(rules)],
            ctx.timerService.currentWatermark(),
          ]),
        ],
        processBroadcastElement: (row, ctx) => ctx.getBroadcastState(rules).put(row.id, row.n),
      },
      { holdUntilBroadcast },
    ),
  );

/** The ways to bring two inputs together. */
export const merges: Record<string, (left: Rows, right: Rows) => Rows> = {
  union: (left, right) => left.pipe(ds.union(right)),
  coProcess: (left, right) =>
    left.pipe(
      byId,
      ds.connect(right.pipe(byId)),
      ds.coProcess({
        processElement1: (row, ctx) => [digest(row.id, [row, ctx.getState(firings).value()])],
        processElement2: (row, ctx) => ctx.getState(firings).update(row.n),
      }),
    ),
  broadcastProcess: broadcasting(false),
  'broadcastProcess, holding': broadcasting(true),
  coGroup: (left, right) =>
    left.pipe(ds.coGroup(right, { ...keys, window: ds.sliding(10, 5) }), digested()),
  'outer join': (left, right) =>
    left.pipe(
      ds.join(right, { ...keys, window: ds.session(6), type: 'full', allowedLateness: 5 }),
      digested(),
    ),
  'outer join that evicts': (left, right) =>
    left.pipe(
      ds.join(right, {
        ...keys,
        window: ds.tumbling(20),
        type: 'full',
        trigger: ds.countTrigger(2),
        evictor: ds.countEvictor(2, { after: true }),
      }),
      digested(),
    ),
  intervalJoin: (left, right) =>
    left.pipe(ds.intervalJoin(right, { ...keys, lower: -4, upper: 7, type: 'full' }), digested()),
};
