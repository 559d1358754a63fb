import type { Observable } from 'rxjs';
import { Hub } from '../../engine/Hub';
import { Multicast } from '../../engine/Multicast';
import type { Signals, Timestamp } from '../../engine/Sink';
import { NODE, type StreamNode } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { ParallelStream, SubtaskStream, type Subtask } from './Subtask';

/** The outputs of one subscription to a partitioner. */
export class Exchange<T> {
  /** One for each subtask. */
  readonly channels: readonly Multicast<T>[];
  /** The stream of subtasks itself. It carries time too, for RxJS operators that flatten it. */
  readonly outer: Multicast<Subtask<T>>;

  constructor(hub: Hub, parallelism: number) {
    this.channels = Array.from({ length: parallelism }, () => new Multicast<T>(hub));
    this.outer = new Multicast(hub);
  }

  /** Everyone who is told of time. The outer stream is last: a watermark may release records. */
  get audience(): readonly Signals[] {
    return [...this.channels, this.outer];
  }

  send(index: number, value: T, timestamp: Timestamp): void {
    if (timestamp === undefined) return this.channels[index].record(value, timestamp);
    this.outer.innerRecord(timestamp);
    this.channels[index].record(value, timestamp);
    this.outer.innerRecord(undefined);
  }
}

/**
 * A stream that emits all its subtasks on subscription, and then has them filled by what
 * `prepareFeed` returned. That is called first, so that it can keep state.
 */
export function exchangeStream<T>(
  traits: Pick<StreamNode, 'name' | 'createRoute'>,
  source: Observable<unknown>,
  parallelism: number,
  prepareFeed: (exchange: Exchange<T>, task: Task) => () => void,
): Observable<Subtask<T>> {
  const description = { ...traits, inputs: [source] };
  const stream: ParallelStream<T> = new ParallelStream(description, parallelism, (out, task) => {
    const hub = new Hub(task.context);
    const exchange = new Exchange<T>(hub, parallelism);
    const feed = prepareFeed(exchange, hub.task);
    exchange.outer.join(out, task);
    exchange.channels.forEach((channel, index) => {
      const subtask = new SubtaskStream<T>(description, { index, parallelism }, (sink, reader) =>
        channel.join(sink, reader),
      );
      exchange.outer.record(subtask, undefined);
    });
    hub.start(stream[NODE].depth, feed);
  });
  return stream;
}
