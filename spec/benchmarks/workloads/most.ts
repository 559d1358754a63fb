import { newStream, run } from '@most/core';
import { asap, newDefaultScheduler } from '@most/scheduler';

export type MostStream<T> = ReturnType<typeof newStream<T>>;

/** Emits a whole array in one task, which is the fastest source that `@most/core` can have. */
export function mostFromArray<T>(values: readonly T[]): MostStream<T> {
  return newStream((sink, scheduler) =>
    asap(
      {
        run(time) {
          for (let i = 0; i < values.length; i++) sink.event(time, values[i]);
          sink.end(time);
        },
        error: (time, error) => sink.error(time, error),
        dispose() {},
      },
      scheduler,
    ),
  );
}

export function drainMost<T>(stream: MostStream<T>, next: (value: T) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const sink = {
      event: (_time: number, value: T) => next(value),
      error: (_time: number, error: Error) => reject(error),
      end: () => resolve(),
    };
    run(sink, newDefaultScheduler(), stream);
  });
}
