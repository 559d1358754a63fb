import type { Subscription } from 'rxjs';
import { MAX_BUFFERED } from '../engine/limits';
import { Queue } from '../engine/Queue';
import type { Sink, Timestamp } from '../engine/Sink';
import type { Task } from '../engine/Task';
import type { RuntimeContext } from '../engine/userFunction';
import { kindOf, type CheckpointedFunction } from '../engine/CheckpointedFunction';
import { isPromiseLike } from './isPromiseLike';
import { mergeSavedSinks, type SavedSink, type SinkInput } from './SavedSink';
import { sinkOverflow } from './sinkOverflow';

/** The time of the record that a sink is given. Valid until `invoke` has finished. */
export interface SinkContext {
  readonly timestamp: number | undefined;
  currentWatermark(): number;
}

/** A sink with a life cycle. Each method may return a promise, and the next call waits for it. */
export interface SinkFunction<T, State = unknown> extends CheckpointedFunction<State> {
  open?(context: RuntimeContext): unknown;
  invoke(value: T, context: SinkContext): unknown;
  /** Called once for each `open` that succeeded: on completion, error or unsubscription. */
  close?(): unknown;
}

/** Runs a sink function one call at a time. Input that arrives during a call keeps its order. */
export class SinkOperator<T> implements Sink<T> {
  private currentWatermark = -Infinity;
  private readonly context = {
    timestamp: undefined as Timestamp,
    currentWatermark: () => this.currentWatermark,
  };
  private readonly backlog = new Queue<SinkInput<T>>();
  private writing: SinkInput<T> | undefined;
  private isWaiting = false;
  private isOpen = false;
  private holds: (Subscription | undefined)[] | undefined;

  constructor(
    private readonly fn: SinkFunction<T>,
    runtime: RuntimeContext,
    private readonly out: Sink<T>,
    private readonly task: Task,
  ) {
    task.keep<SavedSink<T>, never>({
      kind: kindOf('sink function', fn),
      save: () => this.save(),
      restore: (saved) => this.restore(saved),
      redistribute: fn.snapshotState ? undefined : mergeSavedSinks,
    });
    const opened = fn.open?.(runtime);
    if (isPromiseLike(opened)) this.waitFor(opened.then(() => (this.isOpen = true)));
    else this.isOpen = true;
    // Restored input is written once the whole job has been restored.
    if (this.backlog.size > 0 && !this.isWaiting) this.waitFor(Promise.resolve());
    task.onClose(() => {
      this.releaseHolds();
      if (!this.isWaiting) this.close();
    });
  }

  record(value: T, timestamp: Timestamp): void {
    if (this.isWaiting) return this.postpone(['record', value, timestamp]);
    this.context.timestamp = timestamp;
    const written = this.fn.invoke(value, this.context);
    if (isPromiseLike(written)) this.emitAfter(written, value, timestamp);
    else this.out.record(value, timestamp);
  }

  watermark(time: number): void {
    if (this.isWaiting) return this.postpone(['watermark', time]);
    this.currentWatermark = time;
    this.out.watermark(time);
  }

  idle(isIdle: boolean): void {
    if (this.isWaiting) this.postpone(['idle', isIdle]);
    else this.out.idle(isIdle);
  }

  end(): void {
    if (this.isWaiting) return this.backlog.push(['end']);
    const closed = this.close();
    if (isPromiseLike(closed)) this.waitFor(closed, () => this.out.end());
    else this.out.end();
  }

  private save(): SavedSink<T> {
    const waiting = [...(this.writing ? [this.writing] : []), ...this.backlog.toArray()];
    return {
      watermark: this.currentWatermark,
      // A source that had ended does so again.
      unwritten: waiting.filter(([kind]) => kind !== 'end'),
      state: this.fn.snapshotState?.(),
    };
  }

  private restore({ watermark, unwritten, state }: SavedSink<T>): void {
    this.currentWatermark = watermark;
    for (const input of unwritten) this.backlog.push(input);
    this.fn.restoreState?.(state);
  }

  // Keeps its closure, and so an allocation, out of the synchronous path.
  private emitAfter(written: PromiseLike<unknown>, value: T, timestamp: Timestamp): void {
    this.writing = ['record', value, timestamp];
    this.waitFor(written, () => {
      this.writing = undefined;
      this.out.record(value, timestamp);
    });
  }

  private take(input: SinkInput<T>): void {
    if (input[0] === 'record') this.record(input[1], input[2]);
    else if (input[0] === 'watermark') this.watermark(input[1]);
    else if (input[0] === 'idle') this.idle(input[1]);
    else this.end();
  }

  private postpone(input: SinkInput<T>): void {
    if (this.backlog.size >= MAX_BUFFERED) throw sinkOverflow('addSink');
    this.backlog.push(input);
  }

  private waitFor(call: PromiseLike<unknown>, next?: () => void): void {
    const { backpressure, inFlight } = this.task.context;
    this.isWaiting = true;
    if (!this.task.isClosed) this.holds ??= [backpressure.hold(), inFlight?.hold()];
    Promise.resolve(call).then(
      () => this.settle(() => this.resume(next)),
      (error) => this.settle(() => this.task.abort(error)),
    );
  }

  private settle(action: () => void): void {
    this.isWaiting = false;
    // A function is not closed in the middle of a call, so teardown has left that until now.
    if (this.task.isClosed) this.close();
    else this.task.run(action);
  }

  private resume(next: (() => void) | undefined): void {
    next?.();
    while (this.backlog.size > 0 && !this.isWaiting && !this.task.isClosed) {
      this.take(this.backlog.shift()!);
    }
    if (!this.isWaiting) this.releaseHolds();
  }

  private releaseHolds(): void {
    const { holds } = this;
    this.holds = undefined;
    holds?.forEach((hold) => hold?.unsubscribe());
  }

  private close(): unknown {
    if (!this.isOpen) return undefined;
    this.isOpen = false;
    return this.fn.close?.();
  }
}
