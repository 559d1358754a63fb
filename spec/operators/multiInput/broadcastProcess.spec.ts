import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';

const { record, watermark } = ds;
const rules = ds.broadcastState<string, number>('rules');
const scaling: ds.BroadcastProcessFunction<number, number, number> = {
  processElement: (n, ctx) => [n * (ctx.getBroadcastState(rules).get('factor') ?? 1)],
  processBroadcastElement: (factor, ctx) => ctx.getBroadcastState(rules).put('factor', factor),
};
const held = (factors: rx.Observable<number>) => (main: rx.Observable<number>) =>
  main.pipe(ds.connect(factors), ds.broadcastProcess(scaling, { holdUntilBroadcast: true }));

it(
  'gives each record the rules so far, and holds early ones on request',
  marbles((m) => {
    const main = m.cold('a-----a-a|', { a: 1 });
    const factors = m.cold('--b----c|', { b: 2, c: 3 });
    const values = { a: 1, b: 2, c: 3 };
    m.expect(main.pipe(ds.connect(factors), ds.broadcastProcess(scaling))).toBeObservable(
      'a-----b-c|',
      values,
    );
    m.expect(main.pipe(held(factors))).toBeObservable('--b---b-c|', values);
  }),
);

it('lets a rule visit and clear keyed state, and timers read the rules', () => {
  const total = ds.reducingState<number>('total', (a, b) => a + b);
  const result = rx.of(1, 2, 3, 4, 5).pipe(
    ds.keyBy((n) => n % 3),
    ds.connect(rx.of(5, 0)),
    ds.broadcastProcess({
      processElement(n, ctx) {
        ctx.getState(total).add(n);
        if (n === 1) ctx.timerService.registerEventTimeTimer(0);
      },
      processBroadcastElement(limit, ctx, out: ds.Collector<string>) {
        ctx.getBroadcastState(rules).put('limit', limit);
        ctx.applyToKeyedState(total, (key, state) => {
          out.collect(`${key}: ${state.get()}`);
          if (state.get()! >= limit) state.clear();
        });
      },
      onTimer: (_time, ctx) => [`limit ${ctx.getBroadcastState(rules).get('limit')}`],
    }),
  );
  expect(collect(result)).toEqual(['1: 5', '2: 7', '0: 3', '0: 3', 'limit 0']);
});

it.each(['put', 'remove', 'clear'] as const)('refuses %s on the main side', (method) => {
  const result = rx.of(1).pipe(
    ds.connect(rx.of(2)),
    ds.broadcastProcess(
      {
        ...scaling,
        processElement: (_n, ctx) =>
          (ctx.getBroadcastState(rules) as ds.MapState<string, number>)[method]('factor', 1),
      },
      { holdUntilBroadcast: true },
    ),
  );
  expect(String(errorOf(result))).toMatch('broadcast state is read-only here');
});

describe('holdUntilBroadcast', () => {
  it('holds watermarks in their place among the records', () => {
    const factors = new rx.Subject<number>();
    const main = rx.of(watermark(0), record(1, 1), watermark(5), record(2, 6), watermark(7));
    const seen = observe(
      rx.concat(main, rx.NEVER).pipe(ds.fromStreamElements(), held(factors), ds.toStreamElements()),
    );
    expect(seen.values).toEqual([]);
    factors.next(10);
    expect(seen.values).toEqual([
      watermark(0),
      record(10, 1),
      watermark(5),
      record(20, 6),
      watermark(7),
    ]);
  });

  it('loses nothing when either input ends first', () => {
    expect(collect(rx.of(1, 2).pipe(held(rx.of(10))))).toEqual([10, 20]);
    expect(collect(rx.of(1, 2).pipe(held(rx.EMPTY)))).toEqual([1, 2]);
  });

  it('pauses the main source, and not the broadcast one', async () => {
    let read = 0;
    let readBeforeRule = NaN;
    function* main() {
      while (read < 5000) yield ++read;
    }
    async function* factors() {
      await new Promise((resolve) => setImmediate(resolve));
      readBeforeRule = read;
      yield 2;
    }
    const result = ds.fromCollection(main()).pipe(held(ds.fromCollection(factors())), rx.toArray());
    expect(await rx.lastValueFrom(result)).toEqual(
      Array.from({ length: 5000 }, (_, i) => 2 * (i + 1)),
    );
    expect(readBeforeRule).toBeLessThanOrEqual(2);
  });

  it('does not pause a source that also carries the rules', () => {
    const both = ds.fromCollection([1, 2, 10, 3]).pipe(ds.split((n) => [n < 10 ? 'main' : 'rule']));
    expect(collect(both.pipe(ds.select('main'), held(both.pipe(ds.select('rule')))))).toEqual([
      10, 20, 30,
    ]);
  });

  it('fails past its limit', () => {
    expect(errorOf(rx.range(0, 1_000_001).pipe(held(rx.NEVER)))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      operator: 'broadcastProcess',
    });
  });

  it('must follow connect directly', () => {
    const tagged = rx.of(1).pipe(ds.connect(rx.of(2)), rx.take(2));
    expect(() => tagged.pipe(ds.broadcastProcess(scaling, { holdUntilBroadcast: true }))).toThrow(
      'directly after connect',
    );
  });
});
