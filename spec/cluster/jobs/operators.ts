import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { map as rxMap, pipe, type Observable } from 'rxjs';
import * as ds from 'rxjs-datastream';
import { asJob, sales, writeTo, type Sale } from './support';

export const SALES = 6000;

/** Travels in records, and is kept in state. */
class Money {
  constructor(readonly cents: number) {}

  plus(other: Money): Money {
    return new Money(this.cents + other.cents);
  }
}

export const classes = [Money, Buffer];

const large = ds.outputTag<number>('large');
const late = ds.outputTag<Sale>('late');
const count = ds.valueState<number>('count', { ttl: '1h' });
const tooLate = ds.outputTag<Sale>('too late');
const waiting = ds.listState<number>('waiting');
const rates = ds.broadcastState<string, number>('rates');

const KEYS = [1, 1.5, NaN, 2 ** 53, '1', '二', 1n, 2n ** 70n, new Date(1), true];
const CONTENTS = [undefined, null, NaN, -0, 'é😀', new Map([[1n, new Date(5)]]), Buffer.of(1, 2)];
const contentOf = (id: number) => (id === 7 ? 'x'.repeat(5e6) : CONTENTS[id % CONTENTS.length]);

/** No result depends on the order in which two inputs, or two subtasks, are read. */
function results(sales$: Observable<Sale>): Record<string, Observable<unknown>> {
  const byShop$ = sales$.pipe(ds.keyBy('shop'));
  const punctual$ = sales$.pipe(ds.filter(({ id }) => id % 500 !== 499));
  const parts$ = punctual$.pipe(ds.split(({ id }) => (id % 3 === 0 ? 'refunds' : 'orders')));
  const [orders$, refunds$] = [parts$.pipe(ds.select('orders')), parts$.pipe(ds.select('refunds'))];
  const keys = { leftKey: 'shop', rightKey: 'shop' } as const;
  const ids = ds.map(({ left, right }: { left?: Sale; right?: Sale }) => [left?.id, right?.id]);

  const timers$ = byShop$.pipe(
    ds.keyedProcess({
      processElement({ id, amount, time }, { getState, timerService, output }) {
        getState(count).update((getState(count).value() ?? 0) + 1);
        if (amount > 95) output(large, id);
        timerService.registerEventTimeTimer(time + 20_000);
      },
      onTimer: (time, { key, getState }) => [[key, time, getState(count).value()]],
    }),
  );
  const sessions$ = byShop$.pipe(
    ds.window(ds.session(400), { lateOutput: late }),
    ds.aggregate(ds.agg.count()),
  );
  const updated$ = byShop$.pipe(
    ds.window(ds.sliding('4s', '2s'), { allowedLateness: '2s', lateOutput: tooLate }),
    ds.aggregate(ds.agg.sum('amount')),
  );

  return {
    rolling: sales$.pipe(
      ds.map(({ shop, id, amount }) => ({ shop, odd: id % 2 === 1, sum: new Money(amount) })),
      ds.keyBy('shop', 'odd'),
      ds.reduce((a, b) => ({ ...a, sum: a.sum.plus(b.sum) })),
      ds.stateless(rxMap(({ shop, odd, sum }) => [shop, odd, sum.cents])),
    ),
    timers: timers$,
    sideOutput: timers$.pipe(ds.getSideOutput(large)),
    sessions: sessions$,
    late: sessions$.pipe(ds.getSideOutput(late)),
    updated: updated$,
    tooLate: updated$.pipe(ds.getSideOutput(tooLate)),
    oddValues: sales$.pipe(
      ds.map(({ id }) => ({ id, content: contentOf(id) })),
      ds.keyBy(
        ({ id }) => KEYS[id % KEYS.length],
        ({ id }) => new Date(id % 3),
      ),
      ds.window(ds.calendar('hour', { timeZone: 'Asia/Kolkata' })),
      ds.apply((key, _, records) => [[key, [...records]]]),
      ds.map((result) => inspect(result, { depth: 5, maxArrayLength: null, maxStringLength: 9 })),
    ),
    awaited: byShop$.pipe(
      ds.countWindow(10, 4),
      ds.sum('amount'),
      ds.asyncMap((sale) => sleep(20, sale), { capacity: 50 }),
    ),
    union: orders$.pipe(
      ds.union(refunds$),
      ds.windowAll(ds.tumbling('7s')),
      ds.aggregate(ds.agg.sum('amount')),
    ),
    connect: orders$.pipe(
      ds.keyBy('shop'),
      ds.connect(refunds$.pipe(ds.keyBy('shop'))),
      ds.coProcess({
        processElement1({ amount }, { getState, timerService }) {
          getState(waiting).add(amount);
          timerService.registerEventTimeTimer(1e9);
        },
        processElement2: ({ amount }, { getState }) => getState(waiting).add(-amount),
        onTimer: (_, { key, getState }) => [[key, [...getState(waiting).get()].sort()]],
      }),
    ),
    broadcast: byShop$.pipe(
      ds.connect(ds.fromCollection([3])),
      ds.broadcastProcess(
        {
          processElement: ({ id, amount }, { key, getBroadcastState }) => [
            [key, id, amount * getBroadcastState(rates).get('rate')!],
          ],
          processBroadcastElement: (rate, ctx) => ctx.getBroadcastState(rates).put('rate', rate),
        },
        { holdUntilBroadcast: true },
      ),
    ),
    windowJoin: orders$.pipe(ds.join(refunds$, { ...keys, window: ds.tumbling('3s') }), ids),
    intervalJoin: orders$.pipe(
      ds.intervalJoin(refunds$, { ...keys, lower: -500, upper: 1500, type: 'left' }),
      ids,
    ),
    rebalance: sales$.pipe(
      ds.rebalance(2),
      ds.perSubtask((subtask) => subtask.pipe(ds.map(({ id }) => [subtask.index, id]))),
      ds.gather(),
    ),
    partitionByKey: sales$.pipe(
      ds.partitionByKey(Number(process.env.PARTITIONS ?? 2), 'shop'),
      ds.perSubtask(pipe(ds.keyBy('shop'), ds.countWindow(25), ds.sum('amount'))),
      ds.gather(),
    ),
    toEverySubtask: sales$.pipe(
      ds.filter(({ amount }) => amount === 1),
      ds.broadcast(2),
      ds.gather(),
      ds.asyncMap(async ({ id }) => id),
    ),
  };
}

export function streams(folder: string) {
  // A fork, so that one process too runs the source only once.
  const sales$ = sales(folder, SALES).pipe(
    ds.split(() => 'all'),
    ds.select(),
  );
  const all = Object.entries(results(sales$));
  return all.map(([name, stream]) => stream.pipe(writeTo(folder, name)));
}

export default asJob(streams);
