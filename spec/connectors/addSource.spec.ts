import { take } from 'rxjs';
import {
  addSource,
  record,
  toStreamElements,
  union,
  watermark,
  type SourceContext,
} from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { collect, errorOf, observe } from '../support/collect';
import { all, gatedSink, turn } from './support';

const never = () => new Promise<void>(() => {});

describe('addSource', () => {
  it('emits timestamps and rising watermarks', () => {
    const source$ = addSource<string>((ctx) => {
      ctx.collectWithTimestamp('a', new Date(5));
      [4, 4, 3].forEach(ctx.emitWatermark);
      ctx.collect('b');
      return never();
    });
    const { values } = observe(source$.pipe(toStreamElements()));
    expect(values).toEqual([record('a', 5), watermark(4), record('b')]);
  });

  it('holds back a union until it is idle, unless it has no event time', () => {
    const timed$ = addSource((ctx) => (ctx.emitWatermark(7), never()));
    let quiet!: SourceContext<unknown>;
    const quiet$ = addSource((ctx) => ((quiet = ctx), never()));
    const { values } = observe(timed$.pipe(union(quiet$), toStreamElements()));
    expect(values).toEqual([]);
    quiet.markAsTemporarilyIdle();
    expect(values).toEqual([watermark(7)]);
    const rules$ = addSource(never, { eventTime: false });
    expect(observe(timed$.pipe(union(rules$), toStreamElements())).values).toEqual([watermark(7)]);
  });

  it('stops a synchronous loop through its signal', () => {
    const source$ = addSource<number>((ctx) => {
      for (let n = 0; !ctx.signal.aborted; n++) ctx.collect(n);
    });
    expect(collect(source$.pipe(take(3)))).toEqual([0, 1, 2]);
  });

  it('waits out backpressure', async () => {
    const { sink, step } = gatedSink<number>();
    let emitted = 0;
    const source$ = addSource<number>(async (ctx) => {
      for (; !ctx.signal.aborted; await ctx.ready()) ctx.collect(emitted++);
    });
    const { subscription } = observe(source$.pipe(sink));
    await turn();
    await step();
    expect(emitted).toBe(2);
    subscription.unsubscribe();
  });

  it('awaits open, run and close in turn, and does not cancel a finished run', async () => {
    const calls: string[] = [];
    const call = (name: string) => () => turn().then(() => calls.push(name));
    const cancel = () => calls.push('cancel');
    await all(addSource({ open: call('open'), run: call('run'), close: call('close'), cancel }));
    expect(calls).toEqual(['open', 'run', 'close']);
  });

  it('cancels a run, and closes after it has returned', async () => {
    const close = vi.fn();
    let stop!: () => void;
    const run = () => new Promise<void>((resolve) => (stop = resolve));
    addSource({ run, cancel: () => stop(), close })
      .subscribe()
      .unsubscribe();
    expect(close).not.toHaveBeenCalled();
    await turn();
    expect(close).toHaveBeenCalledOnce();
  });

  it('fails with the error of run or open, and closes only what was opened', async () => {
    const error = new Error('broken');
    const close = vi.fn();
    const reject = () => Promise.reject(error);
    await expect(all(addSource({ open: reject, run: never, close }))).rejects.toBe(error);
    expect(close).not.toHaveBeenCalled();
    await expect(all(addSource({ run: reject, close }))).rejects.toBe(error);
    expect(close).toHaveBeenCalledOnce();
  });

  it('refuses output after run has returned', () => {
    let kept!: SourceContext<number>;
    collect(addSource<number>((ctx) => void (kept = ctx)));
    expect(() => kept.collect(1)).toThrow(/after run had returned/);
  });

  it('refuses bad arguments and timestamps', () => {
    expect(() => addSource({} as never)).toThrow(/run method/);
    expect(() => addSource(never, { eventTime: 1 as never })).toThrow(/eventTime/);
    const source$ = addSource((ctx) => ctx.collectWithTimestamp('a', NaN));
    expect(errorOf(source$)).toMatchObject({ code: 'INVALID_TIMESTAMP' });
  });
});
