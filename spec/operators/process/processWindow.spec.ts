import fc from 'fast-check';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { Clock, Tracker } from '../../state/support';
import { collect, errorOf, observe } from '../../support/collect';

const { record, watermark } = ds;
const firings = ds.reducingState<number>('firings', (a, b) => a + b);
const timed = (...elements: ds.StreamElement<string>[]) =>
  rx.from(elements).pipe(
    ds.fromStreamElements(),
    ds.keyBy((key) => key),
  );

const counting = <K, T>() =>
  ds.processWindow<K, T, ds.TimeWindow, [number?, number?]>((_key, ctx) => {
    const states = [ctx.windowState(firings), ctx.globalState(firings)];
    for (const state of states) state.add(1);
    return [[states[0].get(), states[1].get()]];
  });

it('counts firings by window and by key as a scan of the panes would, on out-of-order input', () => {
  const events = fc.array(fc.record({ key: fc.constantFrom('a', 'b'), time: fc.nat(50) }), {
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(events, (input) => {
      const panes = rx
        .from(input)
        .pipe(
          ds.assignTimestamps('time'),
          ds.keyBy('key'),
          ds.window(ds.tumbling(10), { allowedLateness: 25 }),
        );
      const expected = collect(panes).map(({ key, window }, i, all) => {
        const ofKey = all.slice(0, i + 1).filter((pane) => pane.key === key);
        return [ofKey.filter((pane) => pane.window.start === window.start).length, ofKey.length];
      });
      expect(collect(panes.pipe(counting()))).toEqual(expected);
    }),
  );
});

it('calls clear when the lateness is over, with the state still there', () => {
  const log: unknown[] = [];
  const result = timed(
    record('a', 1),
    watermark(9),
    record('a', 2),
    watermark(14),
    record('a', 11),
  ).pipe(
    ds.window(ds.tumbling(10), { allowedLateness: 5 }),
    ds.processWindow({
      process(key, ctx, values) {
        ctx.windowState(firings).add(1);
        log.push([key, ctx.window.start, ctx.firing, values.length]);
      },
      clear: (ctx) => log.push(['clear', ctx.window.start, ctx.windowState(firings).get()]),
    }),
  );
  collect(result);
  expect(log).toEqual([
    ['a', 0, 'onTime', 1],
    ['a', 0, 'late', 2],
    ['clear', 0, 2],
    ['a', 10, 'onTime', 1],
    ['clear', 10, 1],
  ]);
});

it('has side outputs of its own beside the late records', () => {
  const [side, late] = [ds.outputTag<string>('side'), ds.outputTag<string>('late')];
  const main = timed(record('a', 1), watermark(9), record('b', 2)).pipe(
    ds.window(ds.tumbling(10), { lateOutput: late }),
    ds.processWindow((key, ctx) => ctx.output(side, key)),
  );
  const both = main.pipe(
    ds.getSideOutput(side),
    ds.union(main.pipe(ds.getSideOutput(late))),
    ds.toStreamElements(),
  );
  expect(collect(both).filter(({ kind }) => kind === 'record')).toEqual([
    record('a', 9),
    record('b', 2),
  ]);
});

it('frees the state of windows that merge or expire', async () => {
  const tracker = new Tracker();
  const input = new rx.Subject<ds.StreamElement<number>>();
  const seen = observe(
    input.pipe(
      ds.fromStreamElements(),
      ds.keyBy((n) => n),
      ds.window(ds.session(10), { allowedLateness: 100 }),
      ds.processWindow((_key, ctx) =>
        ctx.windowState(ds.valueState('held')).update(tracker.track({})),
      ),
    ),
  );
  for (const time of [0, 5]) {
    for (let key = 0; key < 50; key++) input.next(record(key, time));
    input.next(watermark(20 + time));
  }
  expect(await tracker.alive()).toBe(50);
  input.next(watermark(200));
  expect([await tracker.alive(), seen.errors, input.observed]).toEqual([0, [], true]);
});

it('has global state but no window state after an RxJS operator', () => {
  const panes = timed(record('a', 1), record('a', 11)).pipe(ds.window(ds.tumbling(10)), rx.take(2));
  const totals = panes.pipe(
    ds.processWindow(
      (_key, ctx) => (ctx.globalState(firings).add(1), [ctx.globalState(firings).get()]),
    ),
  );
  expect(collect(totals)).toEqual([1, 2]);
  expect(errorOf(panes.pipe(counting()))).toMatchObject({ code: 'INVALID_STATE' });
});

it('tells the watermark that fired or cleared the window, and the time of its scheduler', () => {
  const scheduler = new Clock();
  scheduler.frame = 77;
  const cleared: number[] = [];
  const times = timed(record('a', 1), watermark(12), record('a', 2), watermark(20)).pipe(
    ds.window(ds.tumbling(10), { allowedLateness: 5 }),
    ds.processWindow(
      {
        process: (_key, ctx) => [[ctx.firing, ctx.currentWatermark(), ctx.currentProcessingTime()]],
        clear: (ctx) => void cleared.push(ctx.currentWatermark()),
      },
      { scheduler },
    ),
  );
  expect(collect(times)).toEqual([
    ['onTime', 12, 77],
    ['late', 12, 77],
  ]);
  expect(cleared).toEqual([20]);
});

it('refuses to tell the watermark of panes that came through another operator', () => {
  const times = timed(record('a', 1)).pipe(
    ds.window(ds.tumbling(10)),
    rx.map((pane) => pane),
    ds.processWindow((_key, ctx) => [ctx.currentWatermark()]),
  );
  expect(errorOf(times)).toMatchObject({ code: 'INVALID_STATE', operator: 'processWindow' });
});
