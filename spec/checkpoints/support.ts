import { Subject, type MonoTypeOperatorFunction, type OperatorFunction } from 'rxjs';
import { checkpointed, type CheckpointOptions, type CheckpointStorage } from 'rxjs-datastream';
import { oneInput } from '../../lib/engine/operator';
import type { OperatorState } from '../../lib/engine/OperatorState';
import { forwardTo, type Sink } from '../../lib/engine/Sink';
import { observe } from '../support/collect';

/** Lets all pending promises settle. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));

/** Pushes `input` through `pipeline` and unsubscribes. Gives the output, or throws the error. */
export async function runAndStop<T, R>(
  input: readonly T[],
  pipeline: OperatorFunction<T, R>,
  options: CheckpointOptions,
): Promise<R[]> {
  const source = new Subject<T>();
  const warnings: unknown[] = [];
  const onWarning = (warning: unknown) => void warnings.push(warning);
  const seen = observe(source.pipe(pipeline, checkpointed({ onWarning, ...options })));
  input.forEach((value) => source.next(value));
  seen.subscription.unsubscribe();
  await settle();
  for (const error of [...seen.errors, ...warnings]) throw error;
  return seen.values;
}

/** Passes records on, and offers `state` as a connector would. */
export function keeping<T>(state: OperatorState): MonoTypeOperatorFunction<T> {
  return oneInput('probe', (out: Sink<T>, task): Sink<T> => {
    task.keep(state);
    return { ...forwardTo(out), record: (value, timestamp) => out.record(value, timestamp) };
  });
}

/** A storage whose contents a spec can see and change, and whose writes it can delay or fail. */
export function openStorage(beforeWrite: (id: number) => void | Promise<void> = () => {}) {
  const stored = new Map<number, object>();
  const storage: CheckpointStorage = {
    open: () => ({
      list: () => [...stored.keys()],
      read: (id) => structuredClone(stored.get(id)),
      write(id, checkpoint) {
        const store = () => void stored.set(id, checkpoint);
        const delay = beforeWrite(id);
        return delay ? delay.then(store) : store();
      },
      remove: (id) => void stored.delete(id),
      close() {},
    }),
  };
  return { storage, stored };
}

export function deferred() {
  let resolve!: () => void;
  const promise = new Promise<void>((settled) => (resolve = settled));
  return { promise, resolve };
}

/** Matches one of the library's errors. */
export const failure = (code: string, operator?: string) => ({
  code,
  ...(operator && { operator }),
});
