import type { Observable } from 'rxjs';
import { checkFlag, checkOptions, invalidArgument } from '../engine/arguments';
import { DataStreamError } from '../engine/DataStreamError';
import { inlet } from '../engine/Inlet';
import type { Sink } from '../engine/Sink';
import { Stream } from '../engine/Stream';
import type { Task } from '../engine/Task';
import { whenReady } from './backpressure';
import { isAsyncCollection, isIoStream, openAsync, type AsyncCollection } from './asyncCollections';
import { CollectionPosition } from './CollectionPosition';

/** The options of `fromCollection`. */
export interface CollectionOptions {
  /**
   * Whether the collection starts from its first element in every run of a checkpointed job, which
   * then skips what it has read. Defaults to `true`, but must be stated for an iterator or a stream.
   */
  readonly replays?: boolean;
}

/**
 * Emits the elements of an iterable, an async iterable, or a Node or web stream, and pauses while a
 * buffer downstream is full. Unsubscribing returns the iterator. Iterators and I/O streams can be
 * read only once, so a second subscription to them fails.
 *
 * @example
 * fromCollection([1, 2, 3]).pipe(map((n) => n * 2)); // 2, 4, 6
 */
export function fromCollection<T>(
  collection: Iterable<T> | AsyncCollection<T>,
  options: CollectionOptions = {},
): Observable<T> {
  if (
    typeof collection !== 'object' ||
    !(isAsyncCollection(collection) || isIterable(collection))
  ) {
    const expected = 'an array, or another iterable or async iterable object';
    throw invalidArgument('fromCollection', 'the collection', expected, collection);
  }
  checkOptions('fromCollection', options, ['replays']);
  const isOneShot = isIoStream(collection) || 'next' in collection;
  const { replays = isOneShot ? undefined : true } = options;
  checkFlag('fromCollection', 'replays', replays);
  let isSpent = false;
  return new Stream<T>({ name: 'fromCollection', inputs: [] }, (out, task) => {
    const entry = inlet(out, task);
    const position = task.isCheckpointed ? new CollectionPosition(entry, task, replays) : undefined;
    if (position) task.keep(position);
    const sink = position ?? entry;
    const start = (): void => {
      if (isSpent) throw readTwice();
      isSpent = isOneShot;
      if (Array.isArray(collection)) {
        if (position) void position.emitArray(collection);
        else emitArray(collection, 0, sink, task);
      } else if (isAsyncCollection<T>(collection))
        void emitAsync(openAsync(collection), sink, task);
      else void emitIterable(collection, sink, task);
    };
    task.startSource({ start });
  });
}

function isIterable(collection: object): boolean {
  return typeof (collection as Partial<Iterable<unknown>>)?.[Symbol.iterator] === 'function';
}

function emitArray<T>(array: readonly T[], start: number, sink: Sink<T>, task: Task): void {
  const { backpressure } = task.context;
  let index = start;
  while (index < array.length && !backpressure.isHeld && !task.isClosed) {
    sink.record(array[index++], undefined);
  }
  if (task.isClosed) return;
  if (index >= array.length) sink.end();
  else resumeArray(array, index, sink, task);
}

// Apart from the loop, whose variables a closure would move to the heap.
function resumeArray<T>(array: readonly T[], index: number, sink: Sink<T>, task: Task): void {
  void whenReady(task).then(() => emitArray(array, index, sink, task));
}

/** Synchronous for as long as nothing downstream is full. */
async function emitIterable<T>(iterable: Iterable<T>, sink: Sink<T>, task: Task): Promise<void> {
  const { backpressure } = task.context;
  try {
    if (backpressure.isHeld) await whenReady(task);
    if (task.isClosed) return;
    for (const value of iterable) {
      if (!task.isClosed) sink.record(value, undefined);
      if (backpressure.isHeld) await whenReady(task);
      if (task.isClosed) return;
    }
    sink.end();
  } catch (error) {
    task.fail(error);
  }
}

async function emitAsync<T>(iterator: AsyncIterator<T>, sink: Sink<T>, task: Task): Promise<void> {
  let isFinished = false;
  // Nobody is left to hear of an error from `return`.
  task.onClose(() => void (isFinished || Promise.resolve(iterator.return?.()).catch(() => {})));
  try {
    while (!task.isClosed) {
      // Reading comes before waiting, because a Node stream's errors are unhandled until then.
      const result = await iterator.next();
      if (result.done) break;
      if (task.context.backpressure.isHeld) await whenReady(task);
      if (!task.isClosed) sink.record(result.value, undefined);
    }
    isFinished = true;
    if (!task.isClosed) sink.end();
  } catch (error) {
    isFinished = true;
    task.fail(error);
  }
}

function readTwice(): DataStreamError {
  const message =
    'this iterator or stream can be read only once, and was subscribed to again. Pass an array ' +
    'or another iterable that starts afresh, or share the one run with split and execute.';
  return new DataStreamError('INVALID_STATE', 'fromCollection', message);
}
