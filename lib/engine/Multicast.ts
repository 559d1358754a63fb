import type { Subscription } from 'rxjs';
import type { Hub } from './Hub';
import { inlet } from './Inlet';
import type { Sink, Timestamp } from './Sink';
import type { Task } from './Task';

interface Branch<T> {
  readonly sink: Sink<T>;
  readonly attachment: Subscription;
}

/** The timed channel's Subject: one output of a `Hub`, sent to whoever has joined it. */
export class Multicast<T> implements Sink<T> {
  // Replaced on every change, so that a branch may join or leave during a delivery.
  private branches: readonly Branch<T>[] = [];
  private currentWatermark = -Infinity;
  private isIdle = false;
  private hasEnded = false;

  constructor(private readonly hub: Hub) {}

  /** Adds a branch, and brings its time up to date. */
  join(out: Sink<T>, task: Task): void {
    const sink = inlet(out, task);
    if (this.hasEnded) return sink.end();
    const branch = { sink, attachment: this.hub.attach(task) };
    this.branches = [...this.branches, branch];
    branch.attachment.add(() => {
      this.branches = this.branches.filter((other) => other !== branch);
    });
    if (this.currentWatermark > -Infinity) sink.watermark(this.currentWatermark);
    if (this.isIdle) sink.idle(true);
  }

  record(value: T, timestamp: Timestamp): void {
    for (const { sink } of this.branches) sink.record(value, timestamp);
  }

  innerRecord(timestamp: Timestamp): void {
    for (const { sink } of this.branches) sink.innerRecord?.(timestamp);
  }

  watermark(time: number): void {
    if (time <= this.currentWatermark) return;
    this.currentWatermark = time;
    for (const { sink } of this.branches) sink.watermark(time);
  }

  idle(isIdle: boolean): void {
    if (isIdle === this.isIdle) return;
    this.isIdle = isIdle;
    for (const { sink } of this.branches) sink.idle(isIdle);
  }

  end(): void {
    this.hasEnded = true;
    for (const { sink, attachment } of this.branches) {
      sink.end();
      attachment.unsubscribe();
    }
  }
}
