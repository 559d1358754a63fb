import { Observable, type Operator } from 'rxjs';
import { inlet } from './Inlet';
import { liftOperator } from './lift';
import type { Sink } from './Sink';
import {
  createNode,
  NODE,
  nodeOf,
  type NodeDescription,
  type Opener,
  type StreamNode,
} from './StreamNode';
import { SinkSubscriber, SubscriberSink } from './subscribers';
import { supervisorsOf } from './Supervisor';
import { createContext, Task } from './Task';

/** How a forked stream takes on a branch: its main output, or the side output `tagId`. */
export interface Junction {
  join(out: Sink<never>, task: Task, tagId?: string): void;
}

/**
 * An Observable with a second way in. RxJS subscribes to it and gets values; our operators `chain`
 * to it and get timestamps, watermarks and idleness too, by direct calls.
 */
export class Stream<T> extends Observable<T> {
  readonly [NODE]: StreamNode;
  /** Set once a branch is taken from this stream. From then on its subscribers share one run. */
  fork: Junction | undefined;

  constructor(
    description: NodeDescription,
    readonly open: Opener<T>,
  ) {
    super((subscriber) => {
      const task = new Task(subscriber, (error) => subscriber.error(error), createContext());
      chain(this, new SubscriberSink(subscriber), task);
    });
    this[NODE] = createNode(description);
  }

  /** RxJS 7 applies each of its own operators through this method. */
  override lift<R>(operator?: Operator<T, R>): Observable<R> {
    // ConnectableObservable borrows its source's `lift`, and calls it on itself.
    if (!operator || !isStream(this)) return super.lift(operator);
    const opener = liftOperator(operator, (out: Sink<T>, task) => chain(this, out, task));
    return new Stream({ name: 'rxjs', inputs: [this] }, opener);
  }
}

export function isStream<T>(source: Observable<T>): source is Stream<T> {
  return nodeOf(source) !== undefined;
}

/** Feeds `source` into `sink`, as part of `task`. A plain Observable is adapted here. */
export function chain<T>(source: Observable<T>, sink: Sink<T>, task: Task): void {
  if (task.isClosed) return;
  for (const supervisor of supervisorsOf(task)) {
    sink = supervisor.onChain?.(source, sink, task) ?? sink;
  }
  if (!isStream(source)) adapt(source, sink, task);
  else if (source.fork) source.fork.join(sink, task);
  else task.attempt(() => openStream(source, sink, task));
}

function adapt<T>(source: Observable<T>, sink: Sink<T>, task: Task): void {
  const subscriber = new SinkSubscriber(inlet(sink, task), task);
  task.startSource({
    start: () => source.subscribe(subscriber),
    stop: () => subscriber.unsubscribe(),
  });
}

/** Creates the operators of `stream` itself, even if it is forked. */
export function openStream<T>(stream: Stream<T>, out: Sink<T>, task: Task): void {
  for (const supervisor of supervisorsOf(task)) {
    out = supervisor.onOpen?.(stream[NODE], out, task) ?? out;
  }
  stream.open(out, task);
  for (const supervisor of supervisorsOf(task)) supervisor.onOpened?.();
}
