import type { SchedulerLike, Subscription } from 'rxjs';
import { DataStreamError } from '../../engine/DataStreamError';
import { Latch } from '../../engine/Latch';
import { MAX_BUFFERED } from '../../engine/limits';
import { Queue } from '../../engine/Queue';
import type { Sink, Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { Alarm } from '../../time/Alarm';

/** The source is asked to wait when this many elements are queued, until half are left. */
const READ_AHEAD = 1024;

type Waiting<T> =
  | { readonly kind: 'record'; readonly value: T; readonly timestamp: Timestamp; time: number }
  | { readonly kind: 'watermark'; readonly time: number }
  | { readonly kind: 'idle'; readonly isIdle: boolean }
  | { readonly kind: 'end' };

/** Holds records until they are due. Signals keep their place among them. */
export class ReplayOperator<T> implements Sink<T> {
  readonly isFull = new Latch();
  private hold: Subscription | undefined;
  private readonly queue = new Queue<Waiting<T>>();
  private readonly alarm: Alarm;
  private speed = 0;
  /** Set from a restore until the job runs. */
  private isSuspended = false;
  /** The recorded time and the clock when the speed last changed. All due times count from here. */
  private origin: { time: number; clock: number } | undefined;

  constructor(
    private readonly timeOf: (value: T) => number,
    private readonly scheduler: SchedulerLike,
    private readonly out: Sink<T>,
    private readonly task: Task,
  ) {
    this.alarm = new Alarm(scheduler, task, () => this.drain());
    const { backpressure } = task.context;
    task.onClose(backpressure.onChange(() => backpressure.isHeld || task.run(() => this.drain())));
    task.keep<Waiting<T>[], never>({
      kind: 'replay',
      // A restored input ends again.
      save: () => this.queue.toArray().filter(({ kind }) => kind !== 'end'),
      restore: (saved) => this.restore(saved),
    });
  }

  setSpeed(speed: number): void {
    if (this.origin) {
      const clock = this.scheduler.now();
      this.origin = { time: this.origin.time + (clock - this.origin.clock) * this.speed, clock };
    }
    this.speed = speed;
    this.drain();
  }

  record(value: T, timestamp: Timestamp): void {
    this.enqueue({ kind: 'record', value, timestamp, time: this.timeOf(value) });
  }

  watermark(time: number): void {
    this.enqueue({ kind: 'watermark', time });
  }

  idle(isIdle: boolean): void {
    this.enqueue({ kind: 'idle', isIdle });
  }

  end(): void {
    this.enqueue({ kind: 'end' });
  }

  private restore(saved: readonly Waiting<T>[]): void {
    for (const element of saved) this.queue.push(element);
    this.isSuspended = true;
    const resume = (): void => {
      this.isSuspended = false;
      this.drain();
    };
    this.task.startSource({ start: () => this.task.run(resume) });
  }

  private enqueue(element: Waiting<T>): void {
    const { queue } = this;
    if (queue.size >= MAX_BUFFERED && element.kind === 'record') throw overflow();
    queue.push(element);
    if (queue.size === 1) this.drain();
    else if (queue.size >= READ_AHEAD) this.hold ??= this.isFull.hold();
  }

  private drain(): void {
    if (this.isSuspended) return;
    const { queue, task } = this;
    const now = this.scheduler.now();
    let dueAt = Infinity;
    while (queue.size > 0 && !task.isClosed && (dueAt = this.dueTime(queue.peek()!, now)) <= now) {
      this.emit(queue.shift()!);
    }
    this.alarm.set(queue.size > 0 ? dueAt : Infinity);
    if (queue.size > READ_AHEAD / 2) return;
    const { hold } = this;
    this.hold = undefined;
    hold?.unsubscribe();
  }

  private dueTime(element: Waiting<T>, now: number): number {
    if (element.kind !== 'record') return now;
    if (this.speed === 0 || this.task.context.backpressure.isHeld) return Infinity;
    this.origin ??= { time: element.time, clock: now };
    return this.origin.clock + Math.round((element.time - this.origin.time) / this.speed);
  }

  private emit(element: Waiting<T>): void {
    if (element.kind === 'record') this.out.record(element.value, element.timestamp);
    else if (element.kind === 'watermark') this.out.watermark(element.time);
    else if (element.kind === 'idle') this.out.idle(element.isIdle);
    else this.out.end();
  }
}

function overflow(): Error {
  const message =
    `more than ${MAX_BUFFERED} elements are waiting for their time. ` +
    'Use a source that can wait, such as fromCollection.';
  return new DataStreamError('LIMIT_EXCEEDED', 'replay', message);
}
