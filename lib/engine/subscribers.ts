import { Subscriber } from 'rxjs';
import type { Sink } from './Sink';
import type { Task } from './Task';

/** Where values leave the timed channel for RxJS. */
export class SubscriberSink<T> implements Sink<T> {
  readonly isReentrant = true;
  readonly ignoresWatermarks = true;

  constructor(private readonly subscriber: Subscriber<T>) {}

  record(value: T): void {
    this.subscriber.next(value);
  }

  watermark(): void {}

  idle(): void {}

  end(): void {
    this.subscriber.complete();
  }
}

/**
 * Where values from RxJS enter the timed channel. It is a Subscriber, not an observer, so that it
 * can be closed before `subscribe` returns, which is what stops a synchronous source.
 */
export class SinkSubscriber<T> extends Subscriber<T> {
  constructor(
    protected readonly sink: Sink<T>,
    protected readonly task: Task,
  ) {
    super();
    task.onClose(this);
  }

  protected override _next(value: T): void {
    this.sink.record(value, undefined);
  }

  protected override _error(error: unknown): void {
    this.task.fail(error);
    this.unsubscribe();
  }

  protected override _complete(): void {
    this.sink.end();
    this.unsubscribe();
  }
}
