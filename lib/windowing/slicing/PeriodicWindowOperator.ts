import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { Alarm } from '../../time/Alarm';
import { LateRecords } from '../LateRecords';
import type { Firing } from '../Pane';
import { maxTimestamp, type TimeWindow } from '../TimeWindow';
import { eventTimeOf } from '../windowErrors';
import type { WindowFunction } from '../WindowFunction';
import type { WindowSpec } from '../WindowSpec';

/** The passing of time, in either domain, for windows that fire once, at their end. */
export abstract class PeriodicWindowOperator<K, T> extends Relay<Sink<never>> {
  /** The watermark, or in processing time the last millisecond that has passed. */
  protected passed = -Infinity;
  protected readonly lateness: number;
  private readonly late: LateRecords<T>;
  /** Only in processing time. */
  private readonly alarm: Alarm | undefined;

  constructor(
    private readonly spec: WindowSpec<T, TimeWindow>,
    protected readonly fn: WindowFunction<K, T, TimeWindow>,
    protected readonly task: Task,
  ) {
    super(fn.out);
    const isEventTime = spec.assigner.time === 'event';
    this.alarm = isEventTime ? undefined : new Alarm(spec.scheduler, task, () => this.readClock());
    this.lateness = isEventTime ? spec.allowedLateness : 0;
    this.late = new LateRecords(spec, fn.out, task);
  }

  /** When a window next fires or expires, or NaN, which is at or before no time. */
  protected abstract get firstDue(): number;

  /** Fires and frees what is due at `time`, which is `firstDue`. */
  protected abstract wake(time: number): void;

  override watermark(time: number): void {
    if (!this.alarm) this.advance(time);
    this.out.watermark(time);
  }

  override end(): void {
    this.advance(Infinity);
    this.alarm?.cancel();
    this.out.end();
  }

  protected timeOf(value: T, timestamp: Timestamp): number {
    return this.alarm ? this.readClock() : eventTimeOf(this.spec.name, value, timestamp);
  }

  /** Deals with a record that no window takes. One in a gap between windows may not be late. */
  protected refuse(value: T, timestamp: Timestamp, time: number, passed = this.passed): void {
    if (time + this.lateness <= passed) this.late.divert(value, timestamp);
  }

  protected emit(key: K, window: TimeWindow, accumulator: unknown, firing: Firing): void {
    if (this.task.isClosed) return;
    const value = this.fn.aggregator.getResult(accumulator);
    this.fn.emit(value, { key, window, firing }, maxTimestamp(window));
  }

  /** To be called when `firstDue` may have changed. */
  protected resetAlarm(): void {
    this.alarm?.set(Number.isNaN(this.firstDue) ? Infinity : this.firstDue + 1);
  }

  protected restorePassed(passed: number): void {
    // The end of input is the end of event time, but the clock goes on.
    if (!this.alarm || passed < Infinity) this.passed = passed;
  }

  private advance(time: number): void {
    if (time > this.passed) this.passed = time;
    while (this.firstDue <= time && !this.task.isClosed) this.wake(this.firstDue);
  }

  private readClock(): number {
    // A system clock can be set back, but windows that have fired stay fired.
    const now = Math.max(this.spec.scheduler.now(), this.passed + 1);
    this.advance(now - 1);
    this.resetAlarm();
    return now;
  }
}
