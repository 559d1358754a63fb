import { Subscription, type TeardownLogic } from 'rxjs';
import { DataStreamError } from './DataStreamError';
import { Latch } from './Latch';
import { MAX_BUFFERED } from './limits';
import type { OperatorState } from './OperatorState';
import { Queue } from './Queue';
import { Wiring } from './Wiring';

/** The figures that only an operator itself can tell. */
export type Gauge = 'keys' | 'timers' | 'lateRecords';

/** How to start and stop a source that could emit at once, or that ignores backpressure. */
export interface SourceControl {
  start(): void;
  /** Makes it emit no more, without ending the stream. */
  stop?(): void;
}

/** The part of a supervisor that hears what operators offer through their task. */
export interface TaskListener {
  /** The operator that is being created offers a figure. */
  onGauge?(gauge: Gauge, read: () => number, task: Task): void;
  /** The operator that is being created has state to keep. */
  onKeep?(state: OperatorState, task: Task): void;
  /** A source is ready to start, and leaves the moment to this supervisor. */
  onSource?(source: SourceControl, task: Task): void;
}

/** What a task hands on to the tasks upstream of it. */
export interface TaskContext {
  readonly wiring: Wiring;
  /** Held while a buffer downstream is full. Sources that can wait do. */
  readonly backpressure: Latch;
  /** Inside `iterate`: held while a record is out on asynchronous work. */
  readonly inFlight?: Latch;
  readonly supervisors: readonly TaskListener[];
}

/** The context of a subscription that stands alone. */
export function createContext(): TaskContext {
  return { wiring: new Wiring(), backpressure: new Latch(), supervisors: [] };
}

/**
 * A chain of operators that call each other directly, for one subscription. Like Flink's task, it
 * has a mailbox: records, timers and asynchronous results all enter through it, one at a time, so
 * no operator is ever re-entered, and whatever they throw ends up here.
 */
export class Task {
  /** Whether input is being handled, so that new input must be posted. */
  isBusy = false;
  private mailbox: Queue<() => void> | undefined;

  constructor(
    private readonly lifetime: Subscription,
    private readonly onError: (error: unknown) => void,
    readonly context: TaskContext,
  ) {}

  get isClosed(): boolean {
    return this.lifetime.closed;
  }

  /** Runs `teardown` when the task completes, fails or is unsubscribed. */
  onClose(teardown: TeardownLogic): void {
    this.lifetime.add(teardown);
  }

  close(): void {
    this.lifetime.unsubscribe();
  }

  /** Offers a figure of the operator that is being created. It is read only on demand. */
  gauge(gauge: Gauge, read: () => number): void {
    for (const supervisor of this.context.supervisors) supervisor.onGauge?.(gauge, read, this);
  }

  /** Whether this task's state goes into checkpoints. */
  get isCheckpointed(): boolean {
    return this.context.supervisors.some((supervisor) => supervisor.onKeep);
  }

  /**
   * Puts state of the operator that is being created into checkpoints, and restores it if one has
   * it. Call it before chaining to an input, and for several states always in the same order.
   */
  keep<Own, PerKey>(state: OperatorState<Own, PerKey>): void {
    for (const supervisor of this.context.supervisors) supervisor.onKeep?.(state, this);
  }

  /** Starts a source: now, or in a checkpointed job once all state has been restored. */
  startSource(source: SourceControl): void {
    const starter = this.context.supervisors.find((supervisor) => supervisor.onSource);
    if (starter) starter.onSource?.(source, this);
    else source.start();
  }

  /** A task with a mailbox of its own, which closes with this one and reports errors to it. */
  child(overrides?: Partial<TaskContext>): Task {
    const lifetime = new Subscription();
    this.onClose(lifetime);
    const context = overrides ? { ...this.context, ...overrides } : this.context;
    return new Task(lifetime, (error) => this.fail(error), context);
  }

  /** Runs `action` now, or after the input that is being handled. */
  run(action: () => void): void {
    if (this.isClosed) return;
    if (this.isBusy) return this.post(action);
    this.isBusy = true;
    this.attempt(action);
    this.release();
  }

  /** Fails the task, after the input that it has already accepted. */
  fail(error: unknown): void {
    this.run(() => this.abort(error));
  }

  /** Fails the task at once. */
  abort(error: unknown): void {
    if (this.isClosed) return;
    this.onError(error);
    this.close();
  }

  /** Runs `action` outside the mailbox, failing the task if it throws. */
  attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.abort(error);
    }
  }

  /** Handles what was posted while the task was busy, and opens it to new input. */
  release(): void {
    if (this.mailbox !== undefined) this.drain(this.mailbox);
    this.isBusy = false;
  }

  private drain(mailbox: Queue<() => void>): void {
    while (mailbox.size > 0 && !this.isClosed) this.attempt(mailbox.shift()!);
    this.mailbox = undefined;
  }

  private post(action: () => void): void {
    this.mailbox ??= new Queue();
    if (this.mailbox.size < MAX_BUFFERED) return this.mailbox.push(action);
    const message =
      `more than ${MAX_BUFFERED} elements were pushed into the pipeline while it handled one. ` +
      'Push them from outside the subscriber, or use iterate.';
    this.abort(new DataStreamError('LIMIT_EXCEEDED', 'subscribe', message));
  }
}
