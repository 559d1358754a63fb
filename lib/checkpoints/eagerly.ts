/** A result that may be there at once. */
export type Eventually<T> = T | PromiseLike<T>;

/** An asynchronous function's body, with `yield` in place of `await`. */
export type Steps<T = void> = Generator<unknown, T, unknown>;

/**
 * Runs `steps`, which must not throw, and waits only for real promises. So with a synchronous
 * storage a job starts within `subscribe`, and misses nothing that a Subject emits right after.
 */
export function runEagerly(steps: Steps, step = steps.next()): void {
  while (!step.done) {
    const awaited = step.value as Partial<PromiseLike<unknown>> | undefined;
    if (typeof awaited?.then === 'function') {
      return void Promise.resolve(awaited).then(
        (value) => runEagerly(steps, steps.next(value)),
        (error) => runEagerly(steps, steps.throw(error)),
      );
    }
    step = steps.next(awaited);
  }
}

/** `yield* wait(result)` is a typed `await result`. */
export function* wait<T>(result: Eventually<T>): Steps<T> {
  return (yield result) as T;
}

/** Waits for all results, also if one fails, and then throws the first failure. */
export function* waitForAll(calls: readonly (() => unknown)[]): Steps {
  const failures: unknown[] = [];
  const results = calls.map((call) => {
    try {
      const result = call() as Partial<PromiseLike<unknown>> | undefined;
      return result?.then?.(undefined, (error) => failures.push(error));
    } catch (error) {
      return failures.push(error);
    }
  });
  for (const result of results) yield result;
  if (failures.length > 0) throw failures[0];
}
