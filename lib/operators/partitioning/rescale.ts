import type { OperatorFunction } from 'rxjs';
import { hasEventTime } from '../../engine/StreamNode';
import { WatermarkValve } from '../../engine/WatermarkValve';
import { exchangeStream } from './Exchange';
import { mergeSubtasks } from './mergeSubtasks';
import { checkParallelism, roundRobin, Router } from './partitioner';
import type { Subtask } from './Subtask';

/**
 * Changes the number of subtasks, wiring each to its neighbours only, as Flink does. A subtask that
 * feeds several deals its records to them in turn; one that reads several has their least watermark.
 *
 * @example
 * source$.pipe(rebalance(2), rescale(6)); // 0 feeds 0, 1 and 2; 1 feeds 3, 4 and 5
 */
export function rescale<T>(parallelism: number): OperatorFunction<Subtask<T>, Subtask<T>> {
  checkParallelism('rescale', parallelism);
  return (source) =>
    exchangeStream<T>('rescale', source, parallelism, (exchange, task) => {
      const valves = exchange.channels.map((channel) => new WatermarkValve(channel, 'channels'));
      mergeSubtasks('rescale', source, exchange.outer, task, {
        open: (subtask, merged) => {
          const [first, last] = targetsOf(subtask, parallelism);
          const targets = valves
            .slice(first, last + 1)
            .map((valve) => valve.addInput(hasEventTime(subtask)));
          return new Router(exchange, roundRobin(first, last), [...targets, merged]);
        },
        seal: () => valves.forEach((valve) => valve.seal()),
      });
    });
}

/** The first and last of `count` subtasks that an upstream one feeds: the same when scaling down. */
function targetsOf({ index, parallelism }: Subtask<unknown>, count: number): [number, number] {
  const last = Math.ceil(((index + 1) * count) / parallelism) - 1;
  return [Math.min(Math.ceil((index * count) / parallelism), last), last];
}
