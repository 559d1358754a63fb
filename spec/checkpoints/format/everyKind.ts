// The job whose checkpoint is in version1/operators. It must go on fitting that checkpoint.
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';

export class Sale {
  readonly shop: string;
  readonly time: number;

  constructor(readonly amount: number) {
    this.shop = 'abc'[amount % 3];
    this.time = amount * 10;
  }
}

/** `sales` is hot. Whatever waits for `gate` or for the scheduler is still in flight at the cut. */
export function everyKind(
  sales: rx.Observable<Sale>,
  gate: rx.Observable<number>,
  scheduler: rx.SchedulerLike,
): Record<string, rx.Observable<unknown>> {
  const { agg, aggregate, tumbling, window } = ds;
  const clock = { scheduler };
  const frames = { frameScheduler: scheduler };
  const timed = sales.pipe(ds.assignTimestamps('time', { maxOutOfOrderness: 15 }));
  const keyed = timed.pipe(ds.keyBy('shop'));
  const counts = keyed.pipe(window(tumbling(30)), aggregate(agg.count()));
  const triggered = (trigger: ds.Trigger<Sale>, assigner = tumbling(100)) =>
    keyed.pipe(window(assigner, { trigger, scheduler }), ds.sum('amount'));
  const onTheClock = tumbling(100, { time: 'processing' });
  const keys = { leftKey: 'shop', rightKey: 'shop' } as const;
  const afterGate = <T>(value: T) => gate.pipe(ds.map(() => value));
  const total = ds.perSubtask((part: rx.Observable<Sale>) =>
    part.pipe(ds.keyBy('shop'), ds.sum('amount')),
  );

  const add = (a: number, b: number) => a + b;
  const last = ds.valueState<Sale>('last');
  const list = ds.listState<number>('list', { ttl: '1h' });
  const map = ds.mapState<number, Date>('map', { ttl: '1h' });
  const reduced = ds.reducingState('reduced', add);
  const counted = ds.aggregatingState('counted', agg.count());
  const limits = ds.broadcastState<string, number>('limits');

  let [emitted, written] = [0, 0];
  return {
    rolling: timed.pipe(
      ds.keyBy('shop', (s) => s.amount % 2),
      ds.sum('amount'),
    ),
    expiring: keyed.pipe(
      ds.reduce((a, b) => new Sale(a.amount + b.amount), { ttl: '1h', scheduler }),
    ),
    fold: keyed.pipe(ds.fold(0n, (sum, { amount }) => sum + BigInt(amount))),
    aggregators: keyed.pipe(
      window(tumbling(1000)),
      aggregate({
        sum: agg.sum('amount'),
        mean: agg.mean('amount'),
        min: agg.min('amount'),
        max: agg.max('amount'),
        minBy: agg.minBy('amount'),
        maxBy: agg.maxBy('amount'),
        first: agg.first(),
        last: agg.last(),
        distinct: agg.distinctCount('amount'),
        median: agg.quantile(0.5, 'amount'),
        top: agg.topN(2, 'amount'),
        variance: agg.variance('amount'),
      }),
    ),
    slices: keyed.pipe(window(ds.sliding(60, 20)), ds.sum('amount')),
    sessions: keyed.pipe(window(ds.session(35))),
    evicting: timed.pipe(ds.windowAll(tumbling(100), { evictor: ds.countEvictor(5) })),
    countWindows: keyed.pipe(ds.countWindow(3), ds.sum('amount')),
    countSlices: keyed.pipe(ds.countWindow(4, 2), ds.sum('amount')),
    delta: triggered(ds.deltaTrigger(4, (a, b) => b.amount - a.amount)),
    eventTicks: triggered(ds.continuousEventTimeTrigger(25)),
    processingTicks: triggered(ds.continuousProcessingTimeTrigger(25), onTheClock),
    timeout: triggered(ds.processingTimeoutTrigger(ds.purgingTrigger(ds.countTrigger(4)), 50)),
    early: triggered(ds.earlyResultsTrigger(10)),
    keyedState: keyed.pipe(
      ds.keyedProcess(
        {
          processElement(sale, ctx, out) {
            ctx.getState(list).add(sale.amount);
            ctx.getState(map).put(sale.amount, new Date(sale.time));
            ctx.getState(reduced).add(sale.amount);
            ctx.getState(counted).add(sale);
            out.collect([
              ctx.getState(last).value(),
              [...ctx.getState(list).get()],
              [...ctx.getState(map).entries()],
              ctx.getState(reduced).get(),
              ctx.getState(counted).get(),
            ]);
            ctx.getState(last).update(sale);
            ctx.timerService.registerEventTimeTimer(sale.time + 25);
            ctx.timerService.registerProcessingTimeTimer(sale.time + 1);
          },
          onTimer: (time, { key }) => [[key, time]],
        },
        clock,
      ),
    ),
    windowState: keyed.pipe(
      window(tumbling(100), { trigger: ds.countTrigger(1) }),
      ds.processWindow((_key, ctx) => {
        ctx.windowState(reduced).add(1);
        ctx.globalState(reduced).add(1);
        return [[ctx.windowState(reduced).get(), ctx.globalState(reduced).get()]];
      }),
    ),
    ...Object.fromEntries(
      Object.entries({ broadcast: ds.fromCollection([5]), held: gate }).map(([name, rules]) => [
        name,
        timed.pipe(
          ds.connect(rules),
          ds.broadcastProcess(
            {
              processElement: (sale, ctx) => [[sale, ctx.getBroadcastState(limits).get('limit')]],
              processBroadcastElement: (n, ctx) => ctx.getBroadcastState(limits).put('limit', n),
            },
            { holdUntilBroadcast: true },
          ),
        ),
      ]),
    ),
    windowJoin: timed.pipe(ds.join(timed, { ...keys, window: tumbling(100) })),
    intervalJoin: timed.pipe(
      ds.intervalJoin(timed, { ...keys, lower: 30, upper: 40, type: 'full' }),
    ),
    sorted: timed.pipe(ds.union(timed), ds.sortByEventTime()),
    periodic: sales.pipe(
      ds.assignTimestamps((sale) => 1000 - sale.time, { interval: 20, scheduler }),
      ds.toStreamElements(),
    ),
    generated: sales.pipe(
      ds.assignTimestamps('time', {
        generator: () => ({ onEvent: (_sale, time, output) => output.emitWatermark(time) }),
      }),
      ds.toStreamElements(),
      ds.fromStreamElements(),
      ds.process((_sale, ctx) => [ctx.timerService.currentWatermark()]),
    ),
    calls: timed.pipe(ds.asyncMap(afterGate)),
    loop: sales.pipe(
      ds.map(({ amount }) => amount),
      ds.iterate((loop) => {
        const halves = loop.pipe(ds.asyncMap((n) => afterGate(n >> 1)));
        return { feedback: halves.pipe(ds.filter((n) => n > 0)), output: loop };
      }),
    ),
    byKey: sales.pipe(ds.partitionByKey(2, 'shop'), total, ds.gather()),
    inTurn: sales.pipe(ds.rebalance(2), ds.rescale(4), total, ds.gather()),
    shuffled: sales.pipe(ds.shuffle(2, { seed: 1 }), total, ds.gather()),
    latest: sales.pipe(ds.latestByKey('amount', frames)),
    latestExpiring: sales.pipe(ds.latestByKey('amount', { ttl: '1h', scheduler, ...frames })),
    series: counts.pipe(ds.toSeries(3, frames)),
    rankings: counts.pipe(ds.topKeys(2, 'value')),
    filled: keyed.pipe(
      window(tumbling(10)),
      aggregate(agg.count()),
      ds.fillEmptyWindows(tumbling(10), 0),
    ),
    trailing: keyed.pipe(ds.trailing(70, agg.count())),
    replayed: sales.pipe(ds.replay('time', clock)),
    functions: ds
      .addSource<number, number>({
        run: (ctx) => sales.forEach(() => ctx.collect(emitted++)),
        snapshotState: () => emitted,
        restoreState: (state) => (emitted = state),
      })
      .pipe(
        ds.addSink<number, number>({
          invoke: () => written++,
          snapshotState: () => written,
          restoreState: (state) => (written = state),
        }),
        ds.map((n) => [n, written]),
      ),
  };
}
