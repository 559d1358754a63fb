import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { concat, from, lastValueFrom, NEVER, of, toArray, VirtualTimeScheduler } from 'rxjs';
import * as ds from 'rxjs-datastream';
import { readTextFile } from 'rxjs-datastream/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { collect, errorOf, observe } from '../support/collect';

const { record, watermark } = ds;

const timed = <T>(...elements: ds.StreamElement<T>[]) =>
  from(elements).pipe(ds.fromStreamElements());
/** Numbers that are their own timestamps, with no watermark before the end. */
const times = (...values: number[]) => timed(...values.map((time) => record(time, time)));
const contents = <T>(panes: readonly { elements: readonly T[] }[]) =>
  panes.map(({ elements }) => elements);

describe('unlike in Flink', () => {
  it('a watermark follows each record that advances it', () => {
    const stream = of(5, 3, 7).pipe(ds.assignTimestamps(0), ds.toStreamElements());
    expect(collect(stream)).toEqual([
      record(5, 5),
      watermark(4),
      record(3, 3),
      record(7, 7),
      watermark(6),
      watermark(Infinity),
    ]);
  });

  it('time runs from -Infinity to Infinity, and no timestamp is undefined', () => {
    const stream = timed(record('a')).pipe(
      ds.process((_value, ctx) => [ctx.timerService.currentWatermark()]),
      ds.toStreamElements(),
    );
    expect(collect(stream)).toEqual([record(-Infinity, undefined), watermark(Infinity)]);
  });

  it('a side output of a record without a timestamp has none', () => {
    const tag = ds.outputTag<string>('side');
    const stream = of('a').pipe(
      ds.process((value, ctx) => ctx.output(tag, value)),
      ds.getSideOutput(tag),
      ds.toStreamElements(),
    );
    expect(collect(stream)[0]).toEqual(record('a', undefined));
  });

  it('an event-time session refuses a record without a timestamp', () => {
    const stream = of(1).pipe(ds.windowAll(ds.session(10)));
    expect(errorOf(stream)).toMatchObject({ code: 'MISSING_TIMESTAMP' });
  });

  it('equal-time timers fire in the order set', () => {
    const stream = from('cadb').pipe(
      ds.keyBy((letter) => letter),
      ds.keyedProcess({
        processElement: (_letter, ctx) => ctx.timerService.registerEventTimeTimer(1),
        onTimer: (_time, ctx) => [ctx.key],
      }),
    );
    expect(collect(stream).join('')).toBe('cadb');
  });

  it('the keys of a window come in the order in which they entered it', () => {
    const stream = times(3, 1, 4, 2, 3).pipe(
      ds.keyBy((n) => n),
      ds.window(ds.tumbling(10)),
    );
    expect(collect(stream).map(({ key }) => key)).toEqual([3, 1, 4, 2]);
  });

  it('merged sessions join by window start', () => {
    expect(contents(collect(times(20, 0, 10).pipe(ds.windowAll(ds.session(10)))))).toEqual([
      [0, 20, 10],
    ]);
  });

  it('the end of input fires processing-time windows, and unfilled count windows on request', () => {
    const scheduler = new VirtualTimeScheduler();
    const byClock = ds.windowAll<number, ds.TimeWindow>(ds.tumbling('1h', { time: 'processing' }), {
      scheduler,
    });
    expect(contents(collect(of(1, 2).pipe(byClock)))).toEqual([[1, 2]]);
    expect(contents(collect(of(1, 2, 3).pipe(ds.countWindowAll(2))))).toEqual([[1, 2]]);
    expect(contents(collect(of(1, 2, 3).pipe(ds.countWindowAll(2, { flush: true }))))).toEqual([
      [1, 2],
      [3],
    ]);
  });

  it('the last sweep stops at the latest time that was pending', () => {
    const stream = times(1, 3).pipe(
      ds.keyBy(() => 'key'),
      ds.keyedProcess({
        processElement: (time, ctx) => ctx.timerService.registerEventTimeTimer(time),
        onTimer(time, ctx) {
          ctx.timerService.registerEventTimeTimer(time + 1);
          return [time];
        },
      }),
    );
    expect(collect(stream)).toEqual([1, 2, 3]);
  });

  it('an input with no event time holds nothing back', () => {
    const stream = concat(of(watermark(5)), NEVER).pipe(
      ds.fromStreamElements(),
      ds.connect(NEVER),
      ds.toStreamElements(),
    );
    expect(observe(stream).values).toEqual([watermark(5)]);
  });

  it('the watermark stays between a finished input and an idle one', () => {
    const idle$ = concat(of(watermark(5), { kind: 'idle' } as const), NEVER).pipe(
      ds.fromStreamElements(),
    );
    const stream = idle$.pipe(ds.union(timed(watermark(7))), ds.toStreamElements());
    expect(observe(stream).values).toEqual([watermark(7), { kind: 'idle' }]);
  });

  it('a loop ends when nothing is in flight', () => {
    const stream = of(3).pipe(
      ds.iterate((loop$) => ({
        feedback: loop$.pipe(ds.flatMap((n) => (n > 1 ? [n - 1] : []))),
        output: loop$,
      })),
    );
    expect(collect(stream)).toEqual([3, 2, 1]);
  });

  it('rebalance starts at subtask 0', () => {
    const stream = from('abc').pipe(
      ds.rebalance(100),
      ds.perSubtask((subtask) => subtask.pipe(ds.map(() => subtask.index))),
      ds.gather(),
    );
    expect(collect(stream)).toEqual([0, 1, 2]);
  });

  it('a waiting watermark takes none of the capacity of asyncMap', () => {
    const called: number[] = [];
    const call = (time: number) => (called.push(time), NEVER);
    const stream = of(1, 2, 3).pipe(ds.assignTimestamps(0), ds.asyncMap(call, { capacity: 2 }));
    observe(stream).subscription.unsubscribe();
    expect(called).toEqual([1, 2]);
  });

  it('0 and -0 are one key', () => {
    const stream = of({ key: 0, n: 1 }, { key: -0, n: 1 }).pipe(ds.keyBy('key'), ds.sum('n'));
    expect(collect(stream).map(({ n }) => n)).toEqual([1, 2]);
  });

  it('a byte-order mark is dropped', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'bom-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'text');
    writeFileSync(file, '\uFEFFfirst\n');
    expect(await lastValueFrom(readTextFile(file).pipe(toArray()))).toEqual(['first']);
  });

  it('min leaks no value into an overlapping window', () => {
    const stream = timed(record({ n: 9 }, 7), record({ n: 1 }, 12)).pipe(
      ds.windowAll(ds.sliding(10, 5)),
      ds.min('n'),
    );
    expect(collect(stream).map(({ n }) => n)).toEqual([9, 1, 1]);
  });

  it("min leaves a delta trigger's reference record as it was", () => {
    const trigger = ds.deltaTrigger<{ n: number }>(2, (reference, next) => next.n - reference.n);
    const stream = of({ n: 5 }, { n: 1 }, { n: 7 }, { n: 8 }).pipe(
      ds.windowAll(ds.globalWindow(), { trigger }),
    );
    expect(collect(stream.pipe(ds.min('n')))).toEqual([{ n: 1 }]);
    expect(collect(stream.pipe(ds.max('n')))).toEqual([{ n: 8 }]);
  });

  it('a dynamic gap that equals a merged session keeps its contents', () => {
    const stream = timed(record(5, 0), record(6, 4), record(10, 0)).pipe(
      ds.windowAll(ds.session((gap: number) => gap)),
    );
    expect(contents(collect(stream))).toEqual([[5, 6, 10]]);
  });

  it('reduce emits nothing when an evictor leaves nothing', () => {
    const stream = times(1).pipe(
      ds.windowAll(ds.tumbling(10), { evictor: ds.deltaEvictor(0, () => 0) }),
    );
    expect(contents(collect(stream))).toEqual([[]]);
    expect(collect(stream.pipe(ds.reduce((a, b) => a + b)))).toEqual([]);
  });

  it("a null field fails at a key's first record", () => {
    const stream = of({ n: null as unknown as number }).pipe(
      ds.keyBy(() => 'key'),
      ds.sum('n'),
    );
    expect(errorOf(stream)).toMatchObject({ code: 'INVALID_FIELD' });
  });
});
