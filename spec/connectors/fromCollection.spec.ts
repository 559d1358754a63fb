import { PassThrough, Readable } from 'node:stream';
import { take, tap } from 'rxjs';
import { fromCollection } from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { collect, errorOf, observe } from '../support/collect';
import { marbles } from '../support/marbles';
import { all, gatedSink, turn } from './support';

function* naturals(onReturn = () => {}) {
  try {
    for (let n = 0; ; n++) yield n;
  } finally {
    onReturn();
  }
}

async function* later<T>(values: Iterable<T>) {
  for (const value of values) yield value;
}

const webStream = (values: number[]) => Readable.toWeb(Readable.from(values));

describe('fromCollection', () => {
  it(
    'emits an iterable synchronously, for each subscriber',
    marbles((m) => {
      for (const letters$ of [fromCollection(['a', 'b']), fromCollection(new Set('ab'))]) {
        m.expect(letters$).toBeObservable('(ab|)');
        m.expect(letters$).toBeObservable('(ab|)');
      }
    }),
  );

  it('stops and returns an endless iterator', async () => {
    const onReturn = vi.fn();
    expect(collect(fromCollection(naturals(onReturn)).pipe(take(2)))).toEqual([0, 1]);
    expect(onReturn).toHaveBeenCalledTimes(1);
    expect(await all(fromCollection(later(naturals(onReturn))).pipe(take(2)))).toEqual([0, 1]);
    await turn();
    expect(onReturn).toHaveBeenCalledTimes(2);
  });

  it.each([
    ['an array', () => [0, 1, 2, 3]],
    ['an iterator', () => naturals()],
    ['an async iterator', () => later(naturals())],
  ])('pauses %s for a slow sink', async (_, make) => {
    const read = vi.fn();
    const { sink, seen, step } = gatedSink<number>();
    const { subscription } = observe(fromCollection<number>(make()).pipe(tap(read), sink));
    await turn();
    expect(read).toHaveBeenCalledTimes(1);
    await step();
    expect(read).toHaveBeenCalledTimes(2);
    expect(seen).toEqual([0, 1]);
    subscription.unsubscribe();
  });

  it('returns an iterator that is paused', async () => {
    const onReturn = vi.fn();
    fromCollection(naturals(onReturn)).pipe(gatedSink().sink).subscribe().unsubscribe();
    await turn();
    expect(onReturn).toHaveBeenCalledOnce();
  });

  it.each([
    ['an iterator', () => [1, 2].values()],
    ['an async iterator', () => later([1, 2])],
    ['a Node stream', () => Readable.from([1, 2])],
    ['a web stream', () => webStream([1, 2])],
  ])('reads %s once, and refuses a second subscriber', async (_, make) => {
    const numbers$ = fromCollection<number>(make());
    expect(await all(numbers$)).toEqual([1, 2]);
    expect(errorOf(numbers$)).toMatchObject({ code: 'INVALID_STATE' });
  });

  it('frees a quiet stream on unsubscription', () => {
    const cancel = vi.fn();
    const nodeStream = new PassThrough();
    fromCollection(nodeStream).subscribe().unsubscribe();
    fromCollection(new ReadableStream({ cancel })).subscribe().unsubscribe();
    expect(nodeStream.destroyed).toBe(true);
    expect(cancel).toHaveBeenCalledOnce();
  });

  it("passes on the iterator's error", async () => {
    const error = new Error('broken');
    function* failing() {
      yield 1;
      throw error;
    }
    expect(observe(fromCollection(failing()))).toMatchObject({ values: [1], errors: [error] });
    await expect(all(fromCollection(later(failing())))).rejects.toBe(error);
  });

  it.each([null, 3, 'text', {}, Promise.resolve([])])('refuses %s', (value) => {
    expect(() => fromCollection(value as never)).toThrow(/fromCollection: the collection must be/);
  });
});
