import * as ds from 'rxjs-datastream';
import type { Processing, Row } from '../Scenario';
import { noting, SIDE, sumOfSquares } from './rows';

type Context = ds.KeyedProcessContext<string>;

/** The parts of a keyed process function that does what each row's note says, and reports. */
export function commands({ ttl, updateOnRead, showsClock }: Processing) {
  const options = { ttl, updateOnRead };
  const value = ds.valueState<number>('value', options);
  const list = ds.listState<number>('list', options);
  const map = ds.mapState<number, number>('map', options);
  const reducing = ds.reducingState<number>('reducing', (a, b) => a - b, options);
  const aggregating = ds.aggregatingState('aggregating', sumOfSquares, options);

  const reads: Record<string, (ctx: Context, n: number) => unknown> = {
    'value.get': (ctx) => ctx.getState(value).value(),
    'list.get': (ctx) => ctx.getState(list).get(),
    'map.get': (ctx, n) => ctx.getState(map).get(n % 3),
    'map.contains': (ctx, n) => ctx.getState(map).contains(n % 3),
    'map.entries': (ctx) => [...ctx.getState(map).entries()].map((entry) => entry.join(':')).sort(),
    'reducing.get': (ctx) => ctx.getState(reducing).get(),
    'aggregating.get': (ctx) => ctx.getState(aggregating).get(),
  };
  const writes: Record<string, (ctx: Context, n: number, row: Row) => void> = {
    'event.set': (ctx, n) => ctx.timerService.registerEventTimeTimer(n),
    'event.delete': (ctx, n) => ctx.timerService.deleteEventTimeTimer(n),
    'processing.set': (ctx, n) => ctx.timerService.registerProcessingTimeTimer(n),
    'processing.delete': (ctx, n) => ctx.timerService.deleteProcessingTimeTimer(n),
    side: (ctx, _n, row) => ctx.output(SIDE, row),
    'value.update': (ctx, n) => ctx.getState(value).update(n),
    'value.clear': (ctx) => ctx.getState(value).clear(),
    'list.add': (ctx, n) => ctx.getState(list).add(n),
    'list.update': (ctx, n) => ctx.getState(list).update(n % 3 === 0 ? [] : [n, n + 1]),
    'list.clear': (ctx) => ctx.getState(list).clear(),
    'map.put': (ctx, n) => ctx.getState(map).put(n % 3, n),
    'map.remove': (ctx, n) => ctx.getState(map).remove(n % 3),
    'map.clear': (ctx) => ctx.getState(map).clear(),
    'reducing.add': (ctx, n) => ctx.getState(reducing).add(n),
    'reducing.clear': (ctx) => ctx.getState(reducing).clear(),
    'aggregating.add': (ctx, _n, row) => ctx.getState(aggregating).add(row),
    'aggregating.clear': (ctx) => ctx.getState(aggregating).clear(),
  };

  function onResultOfEarlierStep(ctx: Context, n: number) {
    ctx.getState(value).update(n);
    ctx.timerService.registerEventTimeTimer(ctx.timestamp! + (Math.abs(n) % 7));
  }

  const clocks = ({ timerService }: Context) =>
    timerService.currentWatermark() +
    (showsClock ? ` ${timerService.currentProcessingTime()}` : '');

  return {
    processElement(row: Row, ctx: Context): Row[] {
      const [, n, note] = row;
      const read = note in reads ? String(reads[note](ctx, n)) : '';
      if (!(note in reads)) (writes[note] ?? onResultOfEarlierStep)(ctx, n, row);
      return [noting(row, `=${read} ${ctx.timestamp} ${clocks(ctx)}`)];
    },
    onTimer(time: number, ctx: ds.OnTimerContext<string>): Row[] {
      const row: Row = [ctx.key, time, ctx.timeDomain];
      if (time % 3 === 0) writes[`${ctx.timeDomain}.set`](ctx, time + 4, row);
      if (time % 2 === 0) ctx.output(SIDE, row);
      return [noting(row, `=${ctx.getState(value).value()} ${clocks(ctx)}`)];
    },
  };
}
