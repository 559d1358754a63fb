import { DataStreamError, show } from '../../engine/DataStreamError';
import type { Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { TimerOwner } from '../../time/TimerQueue';
import { Timers, type TimerTarget } from '../../time/Timers';
import type { AsyncSpec } from './AsyncSpec';
import { Attempt, type AsyncFunction, type Outcome } from './Attempt';
import type { Segment } from './ResultQueue';

/** A record on its way through `asyncMap`. */
export class Call<T> extends TimerOwner {
  /** Unset while the call waits for a slot or a retry. */
  attempt: Attempt | undefined = undefined;
  retries = 0;
  retryAt = Infinity;
  deadline = Infinity;
  hasTimedOut = false;

  constructor(
    readonly value: T,
    readonly timestamp: Timestamp,
    readonly segment: Segment,
  ) {
    super();
  }
}

/** Takes calls through their attempts, retries and timeouts, to their results. */
export class RunningCalls<T> implements TimerTarget<Call<T>> {
  readonly calls = new Set<Call<T>>();
  private readonly timers: Timers<Call<T>>;

  constructor(
    private readonly spec: AsyncSpec<T>,
    private readonly task: Task,
    private readonly onResults: (call: Call<T>, results: readonly unknown[]) => void,
  ) {
    this.timers = new Timers(this, spec.scheduler, task);
    task.onClose(() => this.calls.forEach((call) => call.attempt?.abort()));
  }

  start(call: Call<T>): void {
    this.calls.add(call);
    if (this.spec.timeoutMillis < Infinity)
      call.deadline = this.wake(call, this.spec.timeoutMillis);
    this.attempt(call, this.spec.fn);
  }

  /** Makes the retries that are waiting on their delay now. */
  hurry(): void {
    for (const call of [...this.calls]) {
      if (call.attempt || this.task.isClosed) continue;
      if (call.retryAt !== call.deadline) this.timers.delete('processing', call, call.retryAt);
      this.attempt(call, this.spec.fn);
    }
  }

  onTimer(call: Call<T>, time: number): void {
    if (time < call.deadline) return this.attempt(call, this.spec.fn);
    const error = timedOut(call.value, this.spec.timeoutMillis);
    call.hasTimedOut = true;
    this.timers.deleteAll(call);
    call.attempt?.abort(error);
    if (!this.spec.onTimeout) throw error;
    this.attempt(call, this.spec.onTimeout);
  }

  private attempt(call: Call<T>, fn: AsyncFunction<T>): void {
    if (this.task.isClosed) return;
    const attempt = (call.attempt = new Attempt());
    const outcome = attempt.start(fn, call.value, (later) =>
      this.task.run(() => {
        // The timeout may have been ahead in the mailbox.
        if (call.attempt === attempt) this.settle(call, later);
      }),
    );
    if (outcome) this.settle(call, outcome);
  }

  private settle(call: Call<T>, outcome: Outcome): void {
    call.attempt = undefined;
    const delay = call.hasTimedOut ? undefined : this.spec.retryDelay(outcome, ++call.retries);
    if (delay !== undefined) {
      call.retryAt = this.wake(call, delay);
      return;
    }
    if ('error' in outcome) throw outcome.error;
    this.timers.deleteAll(call);
    this.calls.delete(call);
    this.onResults(call, outcome.results);
  }

  /** Sets a timer that fires in `delay` milliseconds, and returns its time. */
  private wake(call: Call<T>, delay: number): number {
    // A processing-time timer fires once the clock has passed it.
    const time = Math.ceil(this.spec.scheduler.now()) + delay - 1;
    this.timers.add('processing', call, time);
    return time;
  }
}

function timedOut(value: unknown, timeoutMillis: number): Error {
  const message =
    `the call for ${show(value)} had no result after ${timeoutMillis} ms. ` +
    'Raise timeout, or give a result in its place with onTimeout.';
  return new DataStreamError('TIMEOUT', 'asyncMap', message);
}
