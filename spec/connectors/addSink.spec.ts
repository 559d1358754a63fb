import fc from 'fast-check';
import { concat, NEVER, of, range } from 'rxjs';
import { addSink, fromStreamElements, record, toStreamElements, watermark } from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { errorOf, observe } from '../support/collect';
import { marbles } from '../support/marbles';
import { all, gatedSink, turn } from './support';

describe('addSink', () => {
  it(
    'passes records on after a synchronous call',
    marbles((m) => {
      const source = m.cold('a-b-#');
      m.expect(source.pipe(addSink(() => 'ignored'))).toBeObservable('a-b-#');
      m.expect(source).toHaveSubscriptions('^---!');
    }),
  );

  it('makes one call at a time, and completes after the last', async () => {
    const { sink, seen, step } = gatedSink<number>();
    const result = observe(of(1, 2).pipe(sink));
    expect([seen, result.values]).toEqual([[1], []]);
    await step();
    expect([seen, result.values, result.completed]).toEqual([[1, 2], [1], false]);
    await step();
    expect(result).toMatchObject({ values: [1, 2], completed: true });
  });

  it('keeps records and watermarks in order, whichever calls are asynchronous', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.boolean()), async (areAsync) => {
        const elements = areAsync.flatMap((isAsync, n) => [record(isAsync, n), watermark(n)]);
        const source$ = of(...elements).pipe(fromStreamElements());
        const times: unknown[] = [];
        const sink = addSink((isAsync: boolean, { timestamp, currentWatermark }) => {
          times.push([timestamp, currentWatermark()]);
          return isAsync ? Promise.resolve() : undefined;
        });
        const expected = await all(source$.pipe(toStreamElements()));
        expect(await all(source$.pipe(sink, toStreamElements()))).toEqual(expected);
        expect(times).toEqual(areAsync.map((_, n) => [n, n === 0 ? -Infinity : n - 1]));
      }),
    ));

  it('awaits open and close', async () => {
    const calls: string[] = [];
    const call = (name: string) => () => turn().then(() => calls.push(name));
    const invoke = (value: string) => calls.push(value);
    await all(of('a').pipe(addSink({ open: call('open'), invoke, close: call('close') })));
    expect(calls).toEqual(['open', 'a', 'close']);
  });

  it('on unsubscription, closes only after the pending call', async () => {
    const close = vi.fn();
    const invoke = vi.fn(() => Promise.resolve());
    concat(of(1, 2), NEVER).pipe(addSink({ invoke, close })).subscribe().unsubscribe();
    expect(close).not.toHaveBeenCalled();
    await turn();
    expect([invoke.mock.calls.length, close.mock.calls.length]).toEqual([1, 1]);
  });

  it('fails with a rejection from invoke or close', async () => {
    const error = new Error('broken');
    const close = vi.fn();
    const reject = () => Promise.reject(error);
    await expect(all(of(1).pipe(addSink({ invoke: reject, close })))).rejects.toBe(error);
    expect(close).toHaveBeenCalledOnce();
    await expect(all(of(1).pipe(addSink({ invoke() {}, close: reject })))).rejects.toBe(error);
  });

  it('fails past its limit if the source cannot wait', () => {
    const flood$ = range(0, 1_000_002).pipe(gatedSink().sink);
    expect(errorOf(flood$)).toMatchObject({ code: 'LIMIT_EXCEEDED', operator: 'addSink' });
  });

  it('refuses anything but a sink function', () => {
    expect(() => addSink({} as never)).toThrow(/invoke method/);
  });
});
