import type { SchedulerLike } from 'rxjs';
import type { Task } from '../engine/Task';
import { TimerOwner } from '../time/TimerQueue';
import { Timers, type TimerTarget } from '../time/Timers';
import type { KeyEntry } from './KeyEntry';

/** Removes what has expired by `now`. Returns the next deadline, or `undefined` if nothing is left. */
export type Prune<D> = (data: D, now: number) => number | undefined;

/** One key's data of a state that has a time to live. */
export class Lease<D> extends TimerOwner {
  constructor(
    readonly data: D,
    readonly entry: KeyEntry<unknown>,
    readonly slot: { readonly index: number; prune(data: D, now: number): number | undefined },
  ) {
    super();
  }
}

/**
 * Frees expired state. Each lease has one timer, at or before its first deadline. A write only moves
 * a deadline, and the timer follows when it fires, so a busy key costs no work in the heap.
 */
export class Expiry implements TimerTarget<Lease<unknown>> {
  /** The clock at the latest `catchUp`. */
  now = -Infinity;
  private readonly timers: Timers<Lease<unknown>>;

  constructor(
    scheduler: SchedulerLike,
    task: Task,
    private readonly remove: (entry: KeyEntry<unknown>, index: number) => void,
  ) {
    this.timers = new Timers(this, scheduler, task);
  }

  /** Frees all that has expired, without waiting for an alarm that a busy source may hold up. */
  catchUp(): void {
    this.now = this.timers.scheduler.now();
    this.timers.advanceClock(this.now);
  }

  watch(lease: Lease<unknown>, deadline: number): void {
    // A processing-time timer fires 1 ms after its time.
    this.timers.add('processing', lease, deadline - 1);
  }

  forget(lease: Lease<unknown>): void {
    this.timers.deleteAll(lease);
  }

  onTimer(lease: Lease<unknown>): void {
    const next = lease.slot.prune(lease.data, this.timers.scheduler.now());
    if (next === undefined) this.remove(lease.entry, lease.slot.index);
    else this.watch(lease, next);
  }

  stop(): void {
    this.timers.finish();
  }
}
