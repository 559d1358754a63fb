import { Subscription } from 'rxjs';
import { Latch } from './Latch';
import { Task, type TaskContext } from './Task';

/**
 * One run of an upstream pipeline that several tasks share. It lasts while any of them listens,
 * waits while any of them has a full buffer, and fails them all if it fails.
 */
export class Hub {
  /** The task in which the shared pipeline runs. */
  readonly task: Task;
  private readonly listeners = new Map<Subscription, Task>();
  private failure: { error: unknown } | undefined;

  constructor(context: TaskContext) {
    const ownContext = { ...context, backpressure: new Latch() };
    this.task = new Task(new Subscription(), (error) => this.fail(error), ownContext);
  }

  get hasStopped(): boolean {
    return this.failure !== undefined || this.task.isClosed;
  }

  /** Counts `listener` in, until it closes or the result is unsubscribed. */
  attach(listener: Task): Subscription {
    const attachment = new Subscription(() => {
      this.listeners.delete(attachment);
      if (this.listeners.size === 0) this.task.close();
    });
    this.listeners.set(attachment, listener);
    attachment.add(listener.context.backpressure.propagateTo(this.task.context.backpressure));
    listener.onClose(attachment);
    if (this.failure) listener.fail(this.failure.error);
    return attachment;
  }

  /** Calls `connect` when every task that is being wired has had the chance to attach. */
  start(depth: number, connect: () => void): void {
    this.task.context.wiring.whenConnected(depth, () => {
      if (!this.task.isClosed) this.task.attempt(connect);
    });
  }

  private fail(error: unknown): void {
    this.failure = { error };
    // As in `groupBy`, inner streams hear of the error before the outer one, which attached first.
    const [first, ...others] = this.listeners.values();
    for (const listener of others) listener.fail(error);
    first?.fail(error);
  }
}
