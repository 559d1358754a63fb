import type { Observable, SchedulerLike, Subscription } from 'rxjs';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { Hub } from '../../engine/Hub';
import { Latch } from '../../engine/Latch';
import { MAX_BUFFERED } from '../../engine/limits';
import { Multicast } from '../../engine/Multicast';
import type { OperatorState } from '../../engine/OperatorState';
import { Queue } from '../../engine/Queue';
import type { Sink, Timestamp } from '../../engine/Sink';
import { chain } from '../../engine/Stream';
import type { Task } from '../../engine/Task';
import { checkNoneWaiting } from '../../state/checkNoneWaiting';
import { Alarm } from '../../time/Alarm';

interface SavedLoop<T> {
  readonly watermark: number;
  readonly isDraining: boolean;
  readonly values: readonly T[];
  readonly timestamps: readonly Timestamp[];
}

/** Feeds a loop's body with input and feedback, and decides when the loop is over. */
export class LoopHead<T> implements Sink<T>, OperatorState<SavedLoop<T>> {
  readonly kind = 'feedback';
  readonly loop: Multicast<T>;
  /** The task in which the body's branches run. */
  readonly body: Task;
  /** Whether the final watermark came from the input's end, in this run or one before it. */
  isDraining = false;
  isClosed = false;
  private hasInputEnded = false;
  private readonly hub: Hub;
  private readonly inFlight = new Latch();
  private readonly values = new Queue<T>();
  private readonly timestamps = new Queue<Timestamp>();
  private readonly closing: Alarm;
  private currentWatermark = -Infinity;
  /** Whether a call of `drain` is under way or sure to come. The first comes with the start. */
  private willDrain = true;
  /** Holds `inFlight` while feedback waits for room downstream, so that an outer loop sees it. */
  private stall: Subscription | undefined;

  constructor(
    task: Task,
    private readonly scheduler: SchedulerLike,
    private readonly maxWaitMillis: number,
  ) {
    this.hub = new Hub(task.context);
    this.loop = new Multicast(this.hub);
    this.body = task.child({ inFlight: this.inFlight });
    this.closing = new Alarm(scheduler, this.hub.task, () => this.closeIfQuiet());
    this.hub.attach(this.body);
    const { backpressure, inFlight: outerInFlight } = this.hub.task.context;
    if (outerInFlight) this.body.onClose(this.inFlight.propagateTo(outerInFlight));
    for (const latch of [this.inFlight, backpressure]) {
      this.hub.task.onClose(latch.onChange(() => this.wake()));
    }
    this.hub.task.keep(this);
  }

  /** Starts the input, once the forks in the body have started. */
  start(source: Observable<T>, depth: number): void {
    const { task } = this.hub;
    this.hub.start(depth, () => {
      task.startSource({ start: () => task.run(() => this.drain()) });
      chain(source, this, task);
    });
  }

  record(value: T, timestamp: Timestamp): void {
    this.willDrain = true;
    this.loop.record(value, timestamp);
    this.drain();
  }

  watermark(time: number): void {
    if (time <= this.currentWatermark) return;
    this.currentWatermark = time;
    this.willDrain = true;
    this.loop.watermark(time);
    this.drain();
  }

  idle(isIdle: boolean): void {
    this.loop.idle(isIdle);
  }

  end(): void {
    this.hasInputEnded = this.isDraining = true;
    // Windows in the body must fire while their results can still go round.
    this.watermark(Infinity);
    if (this.maxWaitMillis > 0 || this.body.isBusy) this.scheduleClosing();
    else this.closeIfQuiet();
  }

  feedBack(value: T, timestamp: Timestamp): void {
    if (this.isClosed) throw lateFeedback(value, this.maxWaitMillis);
    if (this.values.size >= MAX_BUFFERED) throw tooMuchFeedback();
    this.values.push(value);
    this.timestamps.push(timestamp);
    this.wake();
  }

  save(): SavedLoop<T> {
    return {
      watermark: this.currentWatermark,
      isDraining: this.isDraining,
      values: this.values.toArray(),
      timestamps: this.timestamps.toArray(),
    };
  }

  restore({ watermark, isDraining, values, timestamps }: SavedLoop<T>): void {
    this.currentWatermark = watermark;
    this.isDraining = isDraining;
    values.forEach((value, index) => this.feedBack(value, timestamps[index]));
  }

  redistribute(saved: readonly SavedLoop<T>[]): SavedLoop<T> {
    checkNoneWaiting('iterate', saved.flatMap(({ values }) => values).length);
    return saved.reduce((a, b) => (b.watermark < a.watermark ? b : a));
  }

  private get isQuiet(): boolean {
    return this.hasInputEnded && this.values.size === 0 && !this.inFlight.isHeld;
  }

  private wake(): void {
    if (!this.willDrain && !this.isClosed) this.resume();
  }

  private resume(): void {
    this.willDrain = true;
    this.hub.task.run(() => {
      this.drain();
      this.scheduleClosing();
    });
  }

  private drain(): void {
    const { values, timestamps } = this;
    const { task } = this.hub;
    const { backpressure } = task.context;
    while (values.size > 0 && !task.isClosed && !backpressure.isHeld) {
      this.loop.record(values.shift() as T, timestamps.shift());
    }
    const { stall } = this;
    this.stall = values.size > 0 ? this.inFlight.hold() : undefined;
    stall?.unsubscribe();
    this.willDrain = false;
  }

  // By the alarm even with no `maxWait`: when the body has called us, what we sent it may still be
  // in a mailbox further up the stack.
  private scheduleClosing(): void {
    this.closing.set(this.isQuiet ? this.scheduler.now() + this.maxWaitMillis : Infinity);
  }

  private closeIfQuiet(): void {
    if (!this.isQuiet || this.isClosed) return;
    this.isClosed = true;
    this.loop.end();
  }
}

function lateFeedback(value: unknown, maxWaitMillis: number): Error {
  const cure = maxWaitMillis > 0 ? `Raise maxWait (now ${maxWaitMillis} ms)` : 'Set maxWait';
  const message =
    `${show(value)} was fed back after the loop had closed. ${cure} to more than the longest ` +
    'time that the body holds a record. What the body emits only on completion cannot be fed back.';
  return new DataStreamError('INVALID_STATE', 'iterate', message);
}

function tooMuchFeedback(): Error {
  const message =
    `more than ${MAX_BUFFERED} records wait to go round again. ` +
    'Feed back fewer records per round, or let them leave the loop sooner.';
  return new DataStreamError('LIMIT_EXCEEDED', 'iterate', message);
}
