import type { OperatorFunction } from 'rxjs';
import { checkCount } from '../../engine/arguments';
import { MAX_PARALLELISM } from '../../engine/limits';
import type { Signals, Sink, Timestamp } from '../../engine/Sink';
import { chain } from '../../engine/Stream';
import type { Task } from '../../engine/Task';
import { exchangeStream, type Exchange } from './Exchange';
import type { Subtask } from './Subtask';

/** Gives the index of the subtask that gets a record, or `EVERY_SUBTASK`. */
export type Route<T> = (value: T) => number;

export const EVERY_SUBTASK = -1;

export function checkParallelism(operator: string, parallelism: number): void {
  checkCount(operator, 'the parallelism', parallelism, MAX_PARALLELISM);
}

/** Defines an operator from records to subtasks. Each subscription gets a route of its own. */
export function partitioner<T>(
  name: string,
  parallelism: number,
  createRoute: (task: Task) => Route<T>,
): OperatorFunction<T, Subtask<T>> {
  checkParallelism(name, parallelism);
  return (source) =>
    exchangeStream<T>({ name, createRoute }, source, parallelism, (exchange, task) => {
      const router = new Router(exchange, createRoute(task), exchange.audience);
      return () => chain(source, router, task);
    });
}

/** Sends each record where its route says, and every signal to the whole audience. */
export class Router<T> implements Sink<T> {
  constructor(
    private readonly exchange: Exchange<T>,
    private readonly route: Route<T>,
    private readonly audience: readonly Signals[],
  ) {}

  record(value: T, timestamp: Timestamp): void {
    const { exchange } = this;
    const index = this.route(value);
    if (index !== EVERY_SUBTASK) return exchange.send(index, value, timestamp);
    for (let i = 0; i < exchange.channels.length; i++) exchange.send(i, value, timestamp);
  }

  watermark(time: number): void {
    for (const listener of this.audience) listener.watermark(time);
  }

  idle(isIdle: boolean): void {
    for (const listener of this.audience) listener.idle(isIdle);
  }

  end(): void {
    for (const listener of this.audience) listener.end();
  }
}
