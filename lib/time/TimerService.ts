import { invalidArgument } from '../engine/arguments';
import type { TimerOwner } from './TimerQueue';
import type { Timers } from './Timers';

/** The two clocks of an operator. */
export interface Clocks {
  /** The operator's watermark: `-Infinity` before the first, `Infinity` once the input has ended. */
  currentWatermark(): number;
  /** The scheduler's time. */
  currentProcessingTime(): number;
}

/**
 * Timers for the current key or window. Setting one twice gives one firing, and timers of equal
 * time fire in the order in which they were set.
 *
 * @example
 * ctx.timerService.registerEventTimeTimer(order.time + 60_000);
 */
export interface TimerService extends Clocks {
  /** Fires when a later watermark is at or past `time`. */
  registerEventTimeTimer(time: number): void;
  /** Fires when the clock has passed `time`, so at `time + 1`, as in Flink. */
  registerProcessingTimeTimer(time: number): void;
  deleteEventTimeTimer(time: number): void;
  deleteProcessingTimeTimer(time: number): void;
}

/** The `TimerService` that user code sees. One serves an operator, for each owner in turn. */
export abstract class ScopedTimerService<Owner extends TimerOwner> implements TimerService {
  constructor(
    private readonly operator: string,
    private readonly timers: Timers<Owner>,
  ) {}

  /** The key or window that is being handled. */
  protected abstract currentOwner(): Owner;

  currentWatermark(): number {
    return this.timers.currentWatermark;
  }

  currentProcessingTime(): number {
    return this.timers.scheduler.now();
  }

  registerEventTimeTimer(time: number): void {
    this.timers.add('event', this.currentOwner(), this.checked(time));
  }

  registerProcessingTimeTimer(time: number): void {
    this.timers.add('processing', this.currentOwner(), this.checked(time));
  }

  deleteEventTimeTimer(time: number): void {
    this.timers.delete('event', this.currentOwner(), this.checked(time));
  }

  deleteProcessingTimeTimer(time: number): void {
    this.timers.delete('processing', this.currentOwner(), this.checked(time));
  }

  private checked(time: number): number {
    if (typeof time === 'number' && !Number.isNaN(time)) return time;
    throw invalidArgument(this.operator, "a timer's time", 'a number of milliseconds', time);
  }
}
