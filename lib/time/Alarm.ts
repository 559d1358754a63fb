import { asyncScheduler, type SchedulerLike, type Subscription } from 'rxjs';
import { checkMethods } from '../engine/arguments';
import type { Task } from '../engine/Task';

/** The option of every operator that reads the clock. */
export interface SchedulerOption {
  /** The source of processing time and timers. Defaults to `asyncScheduler`. */
  readonly scheduler?: SchedulerLike;
}

/** The scheduler that `options` ask for, checked. */
export function schedulerOf(operator: string, options: SchedulerOption): SchedulerLike {
  const { scheduler = asyncScheduler } = options;
  checkMethods(operator, 'scheduler', scheduler, ['now', 'schedule']);
  return scheduler;
}

/** `setInterval` takes a longer delay for 1 ms. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Calls `ring` in a task's mailbox when the clock reaches a set time. Unset, it holds no timer. */
export class Alarm {
  /** `Infinity` while it is not set. */
  dueAt = Infinity;
  private wait: Subscription | undefined;

  constructor(
    private readonly scheduler: SchedulerLike,
    private readonly task: Task,
    private readonly ring: (now: number) => void,
  ) {
    task.onClose(() => this.cancel());
  }

  get isSet(): boolean {
    return this.dueAt !== Infinity;
  }

  /** Sets the alarm, in place of any earlier setting. `Infinity` cancels it. */
  set(time: number): void {
    if (time === this.dueAt) return;
    this.wait?.unsubscribe();
    this.dueAt = time;
    if (!this.isSet || this.task.isClosed) return;
    const delay = Math.min(Math.max(time - this.scheduler.now(), 0), LONGEST_DELAY);
    this.wait = this.scheduler.schedule(() => this.task.run(() => this.wake()), delay);
  }

  cancel(): void {
    this.set(Infinity);
  }

  private wake(): void {
    const { dueAt } = this;
    const now = this.scheduler.now();
    this.cancel();
    // Long waits go in stages, and real timers can be a millisecond early.
    if (now < dueAt) this.set(dueAt);
    else this.ring(now);
  }
}
