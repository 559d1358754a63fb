import { checkMethods } from '../../engine/arguments';
import { checkHooks } from '../../engine/CheckpointedFunction';
import { DataStreamError, show } from '../../engine/DataStreamError';
import type { Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { Alarm } from '../../time/Alarm';
import { SilenceWatch } from '../../time/SilenceWatch';
import { toTimestamp } from '../../time/timestamps';
import { TrailingWatermarks, type WatermarkGenerator } from '../../time/WatermarkGenerator';
import { leastProgress, WatermarkEmitter, type SavedProgress } from '../../time/WatermarkOutput';
import { NAME, type WatermarkSpec } from './WatermarkOptions';

/** It extends what the plain assigner saves, so options may be added to a job that has state. */
interface SavedAssigner extends SavedProgress {
  readonly generator?: unknown;
  readonly hasNews?: boolean;
}

/** Runs `assignTimestamps` with a generator, or with any option that reads the clock. */
export class ClockedAssigner<T> implements Sink<T> {
  private readonly watermarks: WatermarkEmitter;
  private readonly generator: WatermarkGenerator<T>;
  private readonly ticks: Alarm;
  private readonly startedAt: number;
  private readonly watches: SilenceWatch[] = [];
  /** Whether the generator has seen a record since it was last asked for a watermark. */
  private hasNews = false;
  private hasTimedOut = false;
  /** The silence that the watermark is advancing through: its start, and the watermark then. */
  private quiet: { readonly since: number; readonly watermark: number } | undefined;

  constructor(
    private readonly out: Sink<T>,
    private readonly select: (value: T) => unknown,
    private readonly spec: WatermarkSpec<T>,
    task: Task,
  ) {
    const { scheduler, generator, idleTimeout, advanceWhenQuiet, interval = Infinity } = spec;
    this.watermarks = new WatermarkEmitter(NAME, out);
    this.generator = generator ? generator() : new TrailingWatermarks(spec.lag);
    checkMethods(NAME, "the generator's result", this.generator, ['onEvent']);
    checkHooks(NAME, this.generator);
    this.startedAt = scheduler.now();
    this.ticks = new Alarm(scheduler, task, () => this.tick());
    this.keepTicking();
    if (idleTimeout) {
      const watch = new SilenceWatch(scheduler, task, idleTimeout, () => this.goIdle());
      this.watches.push(watch);
      // A source that never emits must go idle too.
      watch.restart();
    }
    if (advanceWhenQuiet) {
      const step = Math.min(advanceWhenQuiet, interval);
      const advance = (since: number, now: number): number =>
        this.advanceThrough(since, now) ? step : Infinity;
      this.watches.push(new SilenceWatch(scheduler, task, advanceWhenQuiet, advance));
    }
    task.keep<SavedAssigner, never>({
      kind: generator ? 'generated progress' : this.watermarks.kind,
      save: () => ({
        ...this.watermarks.save(),
        generator: this.generator.snapshotState?.(),
        hasNews: this.hasNews,
      }),
      restore: (saved) => this.restore(saved),
      redistribute: leastProgress,
    });
  }

  record(value: T): void {
    const { maxFutureSkew, scheduler, interval } = this.spec;
    const timestamp = toTimestamp(NAME, this.select(value), value);
    if (maxFutureSkew !== undefined && timestamp > scheduler.now() + maxFutureSkew) {
      return this.divert(value, timestamp);
    }
    this.out.record(value, timestamp);
    this.generator.onEvent(value, timestamp, this.watermarks);
    this.hasNews = true;
    this.hasTimedOut = false;
    if (interval) this.scheduleTick(interval);
    else this.poll();
    // Last, so that the time spent downstream does not count as silence.
    for (const watch of this.watches) watch.restart();
  }

  watermark(time: number): void {
    if (time < Infinity) return;
    this.stopClock();
    this.watermarks.emitWatermark(time);
  }

  idle(): void {}

  end(): void {
    this.stopClock();
    this.out.end();
  }

  private restore(saved: SavedAssigner): void {
    const { interval, idleTimeout } = this.spec;
    this.watermarks.restore(saved);
    if (saved.generator !== undefined) this.generator.restoreState?.(saved.generator);
    this.hasNews = saved.hasNews ?? false;
    this.hasTimedOut = saved.isIdle && idleTimeout !== undefined;
    if (this.hasNews && interval) this.scheduleTick(interval);
    // Downtime is not silence: records may be waiting at the source.
    for (const watch of this.watches) watch.restart();
  }

  private poll(): void {
    this.hasNews = false;
    this.generator.onPeriodicEmit?.(this.watermarks);
  }

  private tick(): void {
    this.poll();
    this.keepTicking();
  }

  /** A user's generator may read the clock, so it needs ticks even when no record comes. */
  private keepTicking(): void {
    const { generator, interval } = this.spec;
    if (generator && interval && this.generator.onPeriodicEmit) this.scheduleTick(interval);
  }

  private scheduleTick(interval: number): void {
    if (this.ticks.isSet || this.watermarks.currentWatermark === Infinity) return;
    const now = this.spec.scheduler.now();
    this.ticks.set(now + interval - ((now - this.startedAt) % interval));
  }

  private goIdle(): number {
    if (this.hasNews) this.poll();
    this.ticks.cancel();
    this.hasTimedOut = true;
    this.watermarks.markIdle();
    return Infinity;
  }

  /** Returns whether there is a watermark to advance. */
  private advanceThrough(since: number, now: number): boolean {
    const { watermarks } = this;
    if (this.hasNews) this.poll();
    if (this.quiet?.since !== since) this.quiet = { since, watermark: watermarks.currentWatermark };
    watermarks.emitWatermark(this.quiet.watermark + (now - since));
    // A watermark makes a stream active, but this one has still had no record.
    if (this.hasTimedOut) watermarks.markIdle();
    return Number.isFinite(watermarks.currentWatermark);
  }

  private divert(value: T, timestamp: number): void {
    const { onFuture, futureTagId, scheduler } = this.spec;
    onFuture?.(value);
    if (futureTagId) this.out.sideOutput?.(futureTagId, value, timestamp);
    if (onFuture || futureTagId) return;
    const message =
      `${show(value)} is ${timestamp - scheduler.now()} ms ahead of the clock, beyond ` +
      'maxFutureSkew. Give futureOutput or onFuture to take such records.';
    throw new DataStreamError('INVALID_TIMESTAMP', NAME, message);
  }

  private stopClock(): void {
    this.ticks.cancel();
    for (const watch of this.watches) watch.stop();
  }
}
