import fc from 'fast-check';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';

interface Event {
  key: string;
  time: number;
  isSecond: boolean;
}

const event = fc.record({
  key: fc.constantFrom('a', 'b', 'c'),
  time: fc.nat(20),
  isSecond: fc.boolean(),
});
const balance = ds.reducingState<number>('balance', (a, b) => a + b);
const through = <T>(isUnfused: boolean) =>
  isUnfused ? rx.tap<T>(() => {}) : rx.identity<rx.Observable<T>>;

it('coProcess shares state and timers by key, wherever RxJS operators stand', () => {
  fc.assert(
    fc.property(
      fc.array(event),
      fc.boolean(),
      fc.boolean(),
      (events, beforeConnect, afterConnect) => {
        const [first, second] = [new rx.Subject<Event>(), new rx.Subject<Event>()];
        const handle = (change: number) => (each: Event, ctx: ds.KeyedProcessContext<string>) => {
          ctx.getState(balance).add(change);
          ctx.timerService.registerEventTimeTimer(each.time);
        };
        const seen = observe(
          first.pipe(
            ds.keyBy('key'),
            through(beforeConnect),
            ds.connect(second.pipe(ds.keyBy('key'))),
            through(afterConnect),
            ds.coProcess({
              processElement1: handle(1),
              processElement2: handle(-1),
              onTimer: (time, ctx) => [[ctx.key, time, ctx.getState(balance).get()]],
            }),
          ),
        );
        for (const each of events) (each.isSecond ? second : first).next(each);
        first.complete();
        second.complete();
        const expected = events
          .filter((a, i) => events.findIndex((b) => a.key === b.key && a.time === b.time) === i)
          .sort((a, b) => a.time - b.time)
          .map(({ key, time }) => [
            key,
            time,
            events.reduce((sum, e) => (e.key === key ? sum + (e.isSecond ? -1 : 1) : sum), 0),
          ]);
        expect(seen).toMatchObject({ values: expected, completed: true });
      },
    ),
  );
});

const keyed = (...values: number[]) => rx.from(values).pipe(ds.keyBy((n) => n % 2));

it('coMap and coFlatMap see records, and connect alone tags groups', () => {
  const both = keyed(1, 3).pipe(ds.connect(keyed(2)));
  expect(collect(both.pipe(ds.coMap({ map1: (n) => n, map2: (n) => -n })))).toEqual([1, 3, -2]);
  expect(collect(both.pipe(ds.coFlatMap({ flatMap1: () => [], flatMap2: (n) => [n, n] })))).toEqual(
    [2, 2],
  );
  expect(collect(both).map(({ input, value }) => [input, value.key])).toEqual([
    [1, 1],
    [2, 0],
  ]);
});

it('an input without keys has no state', () => {
  const result = keyed(1).pipe(
    ds.connect(rx.of(2)),
    ds.coProcess({
      processElement1: (n, ctx) => ctx.getState(balance).add(n),
      processElement2: (n, ctx) => (ctx as ds.KeyedProcessContext<number>).getState(balance).add(n),
    }),
  );
  expect(errorOf(result)).toMatchObject({ code: 'INVALID_STATE', operator: 'coProcess' });
});

it('refuses a keyed input whose keyBy is hidden', () => {
  const result = rx
    .defer(() => keyed(1))
    .pipe(ds.connect(keyed(2)), ds.coMap({ map1: String, map2: String }));
  expect(String(errorOf(result))).toMatch('Put keyBy just before connect');
});
