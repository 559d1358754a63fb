import type { OperatorFunction } from 'rxjs';
import { slowestValve, type SavedValve } from '../../engine/SavedValve';
import { hasEventTime } from '../../engine/StreamNode';
import { WatermarkValve } from '../../engine/WatermarkValve';
import { exchangeStream } from './Exchange';
import { mergeSubtasks } from './mergeSubtasks';
import { checkParallelism, Router } from './partitioner';
import { RoundRobin } from './RoundRobin';
import { subtaskCountOf, type Subtask } from './Subtask';

interface SavedRescale {
  /** For each sender, the subtask that is next. */
  readonly turns: readonly number[];
  /** One for each receiver. */
  readonly valves: readonly SavedValve[];
}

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
    exchangeStream<T>({ name: 'rescale' }, source, parallelism, (exchange, task) => {
      const valves = exchange.channels.map((channel) => new WatermarkValve(channel, 'channels'));
      const senders: RoundRobin[] = [];
      let restoredTurns: readonly number[] = [];
      task.keep<SavedRescale, never>({
        kind: 'rescale',
        save: () => ({
          turns: senders.map((sender) => sender.save()),
          valves: valves.map((valve) => valve.save()),
        }),
        restore(saved) {
          const senderCount = subtaskCountOf(source) ?? saved.turns.length;
          const fits = saved.turns.length === senderCount && saved.valves.length === parallelism;
          const slowest = { ...slowestValve(saved.valves), inputs: [] };
          valves.forEach((valve, index) => valve.restore(fits ? saved.valves[index] : slowest));
          if (fits) restoredTurns = saved.turns;
        },
      });
      return mergeSubtasks('rescale', source, exchange.outer, task, {
        open: (subtask, merged) => {
          const [first, last] = targetsOf(subtask, parallelism);
          const targets = valves
            .slice(first, last + 1)
            .map((valve) => valve.addInput(hasEventTime(subtask)));
          const sender = new RoundRobin(first, last);
          sender.restore(restoredTurns[senders.length] ?? -1);
          senders.push(sender);
          return new Router(exchange, sender.route, [...targets, merged]);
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
