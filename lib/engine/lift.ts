import {
  Observable,
  type Operator,
  type OperatorFunction,
  type Subscriber,
  type Subscription,
  type TeardownLogic,
} from 'rxjs';
import { inlet } from './Inlet';
import { Latch } from './Latch';
import type { Sink, Timestamp } from './Sink';
import type { Opener } from './StreamNode';
import { SinkSubscriber } from './subscribers';
import { Task } from './Task';

/**
 * Runs one of RxJS's own operators between two stretches of the timed channel. The operator sees a
 * plain Observable. What it emits while it handles a record gets that record's timestamp, and
 * watermarks go around it.
 */
export function liftOperator<T, R>(operator: Operator<T, R>, openSource: Opener<T>): Opener<R> {
  // Shared by all subscriptions, because under `share` one's connection feeds the others too.
  const delivery: Delivery = { from: undefined };

  return (out, task) => {
    const follower = new Follower(inlet(out, task), task, delivery);
    const source = new Observable<T>((subscriber) => {
      // Under `share` the connection leads elsewhere, and a later subscriber may want watermarks.
      const isPrivate =
        subscriber === (follower as unknown) || subscriber['destination'] === follower;
      const connection = new Connection(subscriber, delivery, isPrivate && out.ignoresWatermarks);
      const context = { ...task.context, backpressure: connection.backpressure };
      follower.adopt(connection);
      openSource(connection, new Task(subscriber, (error) => subscriber.error(error), context));
    });
    source.lift(operator).subscribe(follower);
  };
}

/** Whether a plain Observable is the result of one of RxJS's own operators. */
export function isLifted(source: Observable<unknown>): boolean {
  return source.operator !== undefined;
}

/** Wraps any operator function so that it goes through `lift`, as RxJS's own do. */
export function throughLift<T, R>(
  source: Observable<T>,
  apply: OperatorFunction<T, R>,
): Observable<R> {
  return source.lift<R>({ call: (subscriber, plain) => apply(plain).subscribe(subscriber) });
}

/** The connection whose record the operator is handling at this moment, if any. */
interface Delivery {
  from: Connection<never> | undefined;
}

/** One subscription by the operator to its source: `retry` makes several, `share` one for all. */
class Connection<T> implements Sink<T> {
  readonly isReentrant = true;
  readonly backpressure = new Latch();
  timestamp: Timestamp = undefined;
  private followers: readonly Follower<never>[] = [];
  private currentWatermark = -Infinity;
  private isIdle = false;

  constructor(
    private readonly subscriber: Subscriber<T>,
    private readonly delivery: Delivery,
    readonly ignoresWatermarks: boolean | undefined,
  ) {}

  get isClosed(): boolean {
    return this.subscriber.closed;
  }

  /** Sends `follower` the time so far, and from now on, until the result is unsubscribed. */
  lead(follower: Follower<never>, backpressure: Latch): Subscription {
    this.followers = [...this.followers, follower];
    const link = backpressure.propagateTo(this.backpressure);
    link.add(() => (this.followers = this.followers.filter((other) => other !== follower)));
    follower.idle(this.isIdle);
    follower.watermark(this.currentWatermark);
    return link;
  }

  record(value: T, timestamp: Timestamp): void {
    const { delivery, timestamp: outerTimestamp } = this;
    const outer = delivery.from;
    delivery.from = this;
    this.timestamp = timestamp;
    this.subscriber.next(value);
    delivery.from = outer;
    this.timestamp = outerTimestamp;
  }

  innerRecord(timestamp: Timestamp): void {
    this.delivery.from = timestamp === undefined ? undefined : this;
    this.timestamp = timestamp;
    for (const follower of this.followers) follower.innerRecord(timestamp);
  }

  watermark(time: number): void {
    this.currentWatermark = time;
    for (const follower of this.followers) follower.watermark(time);
  }

  idle(isIdle: boolean): void {
    this.isIdle = isIdle;
    for (const follower of this.followers) follower.idle(isIdle);
  }

  end(): void {
    this.subscriber.complete();
  }
}

/** Takes the operator's output, and follows the time of the connection that it comes from. */
class Follower<R> extends SinkSubscriber<R> {
  private leader: Connection<never> | undefined;
  private link: Subscription | undefined;
  private currentWatermark = -Infinity;
  private isIdle = false;

  constructor(
    sink: Sink<R>,
    task: Task,
    private readonly delivery: Delivery,
  ) {
    super(sink, task);
  }

  /**
   * `finalize` and `retry` add their teardown to the subscriber downstream of them. It runs in
   * RxJS's order only if it all ends up in that one list.
   */
  override add(teardown: TeardownLogic): void {
    if (this.sink.isReentrant) this.task.onClose(teardown);
    else super.add(teardown);
  }

  adopt(connection: Connection<never>): void {
    this.link?.unsubscribe();
    this.leader = connection;
    this.link = connection.lead(this as Follower<never>, this.task.context.backpressure);
    this.add(this.link);
  }

  watermark(time: number): void {
    // A new connection starts its time afresh, but ours must not go back.
    if (time <= this.currentWatermark || this.isStopped) return;
    this.currentWatermark = time;
    this.sink.watermark(time);
  }

  idle(isIdle: boolean): void {
    if (isIdle === this.isIdle || this.isStopped) return;
    this.isIdle = isIdle;
    this.sink.idle(isIdle);
  }

  innerRecord(timestamp: Timestamp): void {
    this.sink.innerRecord?.(timestamp);
  }

  protected override _next(value: R): void {
    const { from } = this.delivery;
    if (from && from !== this.leader && (this.leader?.isClosed ?? true)) this.adopt(from);
    this.sink.record(value, from === this.leader ? from?.timestamp : undefined);
  }
}
