import type { SchedulerLike, Subscription } from 'rxjs';
import type { Task } from '../engine/Task';
import { Alarm } from './Alarm';

/**
 * Calls `onSilence` when `timeout` has passed since the last `restart`, and again after whatever
 * delay that returns. A source that backpressure has paused is not silent, so that time is not counted.
 */
export class SilenceWatch {
  private since = 0;
  private readonly alarm: Alarm;
  private readonly pauses: Subscription;

  constructor(
    private readonly scheduler: SchedulerLike,
    task: Task,
    private readonly timeout: number,
    onSilence: (since: number, now: number) => number,
  ) {
    const { backpressure } = task.context;
    this.alarm = new Alarm(scheduler, task, (now) => {
      if (backpressure.isHeld) return;
      const dueAt = this.since + timeout;
      const nextAt = now < dueAt ? dueAt : now + onSilence(this.since, now);
      if (nextAt < Infinity) this.alarm.set(nextAt);
    });
    this.pauses = backpressure.onChange(() => this.restart());
    task.onClose(this.pauses);
  }

  restart(): void {
    if (this.pauses.closed) return;
    this.since = this.scheduler.now();
    // Letting the alarm ring early is cheaper than moving it for every record.
    if (!this.alarm.isSet) this.alarm.set(this.since + this.timeout);
  }

  stop(): void {
    this.pauses.unsubscribe();
    this.alarm.cancel();
  }
}
