import { lastValueFrom, Subject, take, toArray, type Observable } from 'rxjs';
import { addSink, addSource, checkpointed, fromCollection, memoryStorage } from 'rxjs-datastream';
import type { SourceContext } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { observe } from '../support/collect';
import { runAndStop, settle } from './support';

/** Takes two values from the first source, and after a restart the rest from the second. */
async function restart<T>(first: Observable<T>, second = first) {
  const options = { storage: memoryStorage() };
  const before = await lastValueFrom(first.pipe(checkpointed(options), take(2), toArray()));
  return [before, await lastValueFrom(second.pipe(checkpointed(options), toArray()))].flat();
}

describe('fromCollection', () => {
  const numbers = [1, 2, 3, 4];
  const asyncIterable = {
    async *[Symbol.asyncIterator]() {
      yield* numbers;
    },
  };

  it.each([[numbers], [new Set(numbers)], [asyncIterable]])('resumes in %o', async (collection) => {
    expect(await restart(fromCollection(collection))).toEqual(numbers);
  });

  it('must be told whether an iterator starts over', async () => {
    const source = (replays?: boolean) => fromCollection(numbers.values(), { replays });
    await expect(restart(source(), source())).rejects.toThrow('Pass { replays: true }');
    expect(await restart(source(), source(true))).toEqual(numbers);
    expect(await restart(source(), source(false))).toEqual([1, 2, ...numbers]);
  });

  it('refuses a collection that has shrunk', async () => {
    const shrunk = restart(fromCollection(numbers), fromCollection([1]));
    await expect(shrunk).rejects.toThrow('it has 1 elements, but earlier runs read 2');
  });
});

describe('addSource', () => {
  const counter = (pause: (context: SourceContext<number>) => unknown) => {
    let next = 0;
    return addSource<number, number>({
      snapshotState: () => next,
      restoreState: (state) => (next = state),
      async run(context) {
        while (next < 5) {
          context.signal.throwIfAborted();
          context.collect(next);
          next++;
          const paused = pause(context);
          if (paused) await paused;
        }
      },
    });
  };

  it.each([
    ['never waits', () => undefined],
    ['waits until it may emit', (context: SourceContext<number>) => context.ready()],
  ])('resumes from its own state if it %s', async (_title, pause) => {
    expect(await restart(counter(pause), counter(pause))).toEqual([0, 1, 2, 3, 4]);
  });

  it('needs both hooks or neither', () => {
    expect(() => addSource({ run() {}, snapshotState: () => 1 })).toThrow('restoreState');
  });
});

describe('addSink', () => {
  it('restores its state before it opens', async () => {
    const storage = memoryStorage();
    const opened: number[] = [];
    for (const input of [[1, 2], [3], []]) {
      let total = 0;
      const sink = addSink<number, number>({
        open: () => opened.push(total),
        invoke: (n) => (total += n),
        snapshotState: () => total,
        restoreState: (state) => (total = state),
      });
      await runAndStop(input, sink, { storage });
    }
    expect(opened).toEqual([0, 3, 6]);
  });

  it('writes after a restart what had not been written', async () => {
    const storage = memoryStorage();
    const stuckAtTwo = addSink((n: number) => n === 2 && new Promise(() => {}));
    expect(await runAndStop([1, 2, 3], stuckAtTwo, { storage })).toEqual([1]);

    const written: number[] = [];
    const source = new Subject<number>();
    const seen = observe(
      source.pipe(
        addSink((n) => written.push(n)),
        checkpointed({ storage }),
      ),
    );
    source.next(4);
    source.complete();
    await settle();
    expect([written, seen.values, seen.completed]).toEqual([[2, 3, 4], [2, 3, 4], true]);
  });
});
