import type { SchedulerLike } from 'rxjs';
import type { OperatorState } from '../engine/OperatorState';
import type { Task } from '../engine/Task';
import { Alarm } from './Alarm';
import { inFiringOrder, type Timer } from './TimerHeap';
import { TimerQueue, type SavedTimers, type TimeDomain, type TimerOwner } from './TimerQueue';
import { least } from './watermarkState';

/** An operator that has timers. A timer is deleted before it fires. */
export interface TimerTarget<Owner> {
  onTimer(owner: Owner, time: number, domain: TimeDomain): void;
}

interface SavedClock {
  readonly watermark: number;
  readonly hasNewEventTimers: boolean;
}

/**
 * The watermark and all timers of one running operator. Its own state is only the watermark: the
 * timers are saved with their owners, so that they follow their keys.
 */
export class Timers<Owner extends TimerOwner> implements OperatorState<SavedClock> {
  readonly kind = 'clock';
  currentWatermark = -Infinity;
  private readonly event = new TimerQueue<Owner>('event');
  private readonly processing = new TimerQueue<Owner>('processing');
  private readonly alarm: Alarm;
  /** Whether an event-time timer has been set since the sweep of the latest watermark. */
  private hasNewEventTimers = false;
  private hasFinished = false;

  constructor(
    private readonly target: TimerTarget<Owner>,
    readonly scheduler: SchedulerLike,
    private readonly task: Task,
  ) {
    this.alarm = new Alarm(scheduler, task, (now) => this.advanceClock(now));
    task.gauge('timers', () => this.size);
  }

  get size(): number {
    return this.event.heap.timers.length + this.processing.heap.timers.length;
  }

  add(domain: TimeDomain, owner: Owner, time: number): void {
    if (domain === 'event') {
      this.event.add(owner, time);
      this.hasNewEventTimers = true;
    } else {
      this.processing.add(owner, time);
      this.resetAlarm();
    }
  }

  delete(domain: TimeDomain, owner: Owner, time: number): void {
    if (domain === 'event') return this.event.delete(owner, time);
    this.processing.delete(owner, time);
    this.resetAlarm();
  }

  deleteAll(owner: Owner): void {
    this.event.deleteAll(owner);
    if (owner.processingTimers === undefined) return;
    this.processing.deleteAll(owner);
    this.resetAlarm();
  }

  /** Fires the event-time timers at or before `time`, those set meanwhile included. */
  advanceWatermark(time: number): void {
    if (time > this.currentWatermark) this.currentWatermark = time;
    if (time === Infinity) this.sweepForLastTime();
    else if (this.event.heap.firstTime <= time) this.fireThrough('event', time);
    this.hasNewEventTimers = false;
  }

  /** Fires the processing-time timers that `now` has passed, if the alarm has not yet. */
  advanceClock(now: number): void {
    this.fireThrough('processing', now - 1);
    this.resetAlarm();
  }

  /** Like `advanceClock`, for when a busy source may hold up the alarm. Free if no timer is set. */
  catchUp(): void {
    if (this.alarm.isSet) this.advanceClock(this.scheduler.now());
  }

  /**
   * Ends event time, if a final watermark has not, and stops the clock. Processing-time timers are
   * dropped, as in Flink, except those that `firesEarly` picks.
   */
  finish(firesEarly?: (owner: Owner, time: number) => boolean): void {
    // An input without event time can still set timers after the other's final watermark.
    if (this.currentWatermark < Infinity || this.hasNewEventTimers) this.advanceWatermark(Infinity);
    if (firesEarly) this.firePending('processing', ({ owner, time }) => firesEarly(owner, time));
    this.alarm.cancel();
    this.hasFinished = true;
  }

  save(): SavedClock {
    return { watermark: this.currentWatermark, hasNewEventTimers: this.hasNewEventTimers };
  }

  restore(saved: SavedClock): void {
    this.currentWatermark = saved.watermark;
    this.hasNewEventTimers = saved.hasNewEventTimers;
  }

  redistribute(saved: readonly SavedClock[]): SavedClock {
    const hasNewEventTimers = saved.some((each) => each.hasNewEventTimers);
    return { watermark: least(saved.map((each) => each.watermark)), hasNewEventTimers };
  }

  saveOwned(domain: TimeDomain, owner: Owner): SavedTimers {
    return domain === 'processing' && this.hasFinished ? null : this[domain].save(owner);
  }

  restoreOwned(owner: Owner, event: SavedTimers, processing: SavedTimers): void {
    this.event.restore(owner, event);
    this.processing.restore(owner, processing);
    this.resetAlarm();
  }

  private fireThrough(domain: TimeDomain, time: number): void {
    const { heap } = this[domain];
    while (heap.firstTime <= time && !this.task.isClosed) this.fire(domain, heap.first);
  }

  /** Stops at the latest time now pending, because a timer that sets the next would never end. */
  private sweepForLastTime(): void {
    const { heap } = this.event;
    const finite = heap.timers.filter(({ time }) => time < Infinity);
    const latest = finite.reduce((most, { time }) => Math.max(most, time), -Infinity);
    const reachesInfinity = finite.length < heap.timers.length;
    while (heap.firstTime <= latest && !this.task.isClosed) {
      const timer = heap.first;
      this.fire('event', timer);
      // Nor would a timer that sets itself again.
      this.event.delete(timer.owner, timer.time);
    }
    if (reachesInfinity) this.firePending('event', ({ time }) => time === Infinity);
  }

  /** Fires, in order, the timers that `picks` among those now pending, and none set meanwhile. */
  private firePending(domain: TimeDomain, picks: (timer: Timer<Owner>) => boolean): void {
    const { timers } = this[domain].heap;
    const picked = timers.filter(picks).sort(inFiringOrder);
    for (const timer of picked) {
      if (timers[timer.index] === timer && !this.task.isClosed) this.fire(domain, timer);
    }
  }

  private fire(domain: TimeDomain, { owner, time }: Timer<Owner>): void {
    this[domain].delete(owner, time);
    this.target.onTimer(owner, time, domain);
  }

  private resetAlarm(): void {
    const { firstTime } = this.processing.heap;
    this.alarm.set(Number.isNaN(firstTime) ? Infinity : firstTime + 1);
  }
}
