interface NodeStream<T> extends AsyncIterable<T> {
  destroy(): void;
}

/** Not every browser makes its streams async iterable. */
export type AsyncCollection<T> = AsyncIterable<T> | ReadableStream<T>;

export function isAsyncCollection<T>(value: object): value is AsyncCollection<T> {
  return hasMethod(value, Symbol.asyncIterator) || isWebStream(value);
}

export function isIoStream(value: object): boolean {
  return isWebStream(value) || isNodeStream(value);
}

/**
 * An iterator whose `return` frees an I/O stream at once. The streams' own iterators would first
 * wait for the pending read, which on a quiet connection never ends.
 */
export function openAsync<T>(collection: AsyncCollection<T>): AsyncIterator<T> {
  if (isWebStream<T>(collection)) {
    const reader = collection.getReader();
    return stoppable(
      () => reader.read() as Promise<IteratorResult<T>>,
      () => reader.cancel(),
    );
  }
  const iterator = collection[Symbol.asyncIterator]();
  if (!isNodeStream<T>(collection)) return iterator;
  return stoppable(
    () => iterator.next(),
    () => collection.destroy(),
  );
}

function stoppable<T>(next: AsyncIterator<T>['next'], stop: () => unknown): AsyncIterator<T> {
  return {
    next,
    async return() {
      await stop();
      return { done: true, value: undefined };
    },
  };
}

function isWebStream<T>(value: object): value is ReadableStream<T> {
  return hasMethod(value, 'getReader');
}

function isNodeStream<T>(value: object): value is NodeStream<T> {
  return hasMethod(value, 'pipe') && hasMethod(value, 'destroy');
}

function hasMethod(value: object | null, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null)?.[name] === 'function';
}
