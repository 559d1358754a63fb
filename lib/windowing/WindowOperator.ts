import { stateKindOf } from '../aggregators/Aggregator';
import { Relay, type KeyedSink, type Sink, type Timestamp } from '../engine/Sink';
import type { Task } from '../engine/Task';
import type { TimeDomain } from '../time/TimerQueue';
import { Timers, type TimerTarget } from '../time/Timers';
import { LateRecords } from './LateRecords';
import { haveSameBounds, OpenWindows, type OpenWindow } from './OpenWindows';
import type { Firing } from './Pane';
import { maxTimestamp, type TimeWindow } from './TimeWindow';
import type { TriggerResult } from './Trigger';
import { windowContents, type WindowContents } from './WindowContents';
import type { WindowFunction } from './WindowFunction';
import type { WindowSpec } from './WindowSpec';
import { checkTriggerResult, checkWindow, checkWindowList, eventTimeOf } from './windowErrors';
import { windowState } from './windowState';
import { WindowTriggerContext } from './WindowTriggerContext';

/** Flink's window operator: any assigner, trigger and evictor, with state per key and window. */
export class WindowOperator<K, T, W extends TimeWindow>
  extends Relay<Sink<never>>
  implements KeyedSink<K, T>, TimerTarget<OpenWindow<K, W>>
{
  private readonly windows: OpenWindows<K, W>;
  private readonly timers: Timers<OpenWindow<K, W>>;
  private readonly context: WindowTriggerContext<K, W>;
  private readonly contents: WindowContents<T, W, unknown, unknown>;
  private readonly mergeTwo: ((earlier: W, later: W) => W | undefined) | undefined;
  private readonly late: LateRecords<T>;
  private readonly time: TimeDomain | 'none';
  /** The last watermark whose timers have all fired. */
  private settledWatermark: number;

  constructor(
    private readonly spec: WindowSpec<T, W>,
    private readonly fn: WindowFunction<K, T, W>,
    private readonly task: Task,
  ) {
    super(fn.out);
    this.time = spec.assigner.time;
    this.windows = new OpenWindows(spec.assigner.mergeWindows !== undefined);
    this.timers = new Timers(this, spec.scheduler, task);
    this.context = new WindowTriggerContext(spec.name, this.timers, (window, domain) =>
      domain === this.time ? this.cleanupTime(window) : undefined,
    );
    this.late = new LateRecords(spec, fn.out, task);
    task.gauge('keys', () => this.windows.keyCount);
    this.contents = windowContents(spec, fn.aggregator);
    this.mergeTwo = spec.assigner.mergeWindows?.bind(spec.assigner);
    const kind =
      `${this.mergeTwo ? 'merging ' : ''}windows in ${this.time === 'none' ? 'no' : this.time} time, ` +
      `lateness ${spec.allowedLateness}, trigger ${stateKindOf(spec.trigger)}, ` +
      stateKindOf(this.contents.store);
    task.keep(this.timers);
    task.keep(windowState(kind, this.windows, this.timers));
    this.settledWatermark = this.timers.currentWatermark;
    fn.followWatermark?.(() => this.timers.currentWatermark);
  }

  /** What a window stores at this moment, if anything. */
  contentsOf(key: K, window: W): unknown {
    return this.windows.find(key, window)?.contents;
  }

  record(value: T, timestamp: Timestamp, key: K): void {
    const time = this.timeOf(value, timestamp);
    const windows = this.spec.assigner.assignWindows(value, time);
    checkWindowList(this.spec.name, windows);
    let isTaken = false;
    for (const window of windows) {
      checkWindow(this.spec.name, window);
      const open = this.mergeTwo ? this.merge(key, window) : this.findOrOpen(key, window);
      if (open === undefined) continue;
      isTaken = true;
      this.add(open, value, timestamp);
    }
    if (!isTaken && this.hasPassed(time + this.spec.allowedLateness))
      this.late.divert(value, timestamp);
  }

  override watermark(time: number): void {
    this.timers.advanceWatermark(time);
    this.settledWatermark = this.timers.currentWatermark;
    this.out.watermark(time);
  }

  override end(): void {
    this.timers.finish((open, time) => this.stopsWaiting(open, time));
    if (this.spec.flushesAtEnd) {
      for (const open of this.windows.all()) if (open.hasNews) this.fire(open, 'early');
    }
    this.out.end();
  }

  onTimer(open: OpenWindow<K, W>, time: number, domain: TimeDomain): void {
    const { trigger } = this.spec;
    const context = this.context.of(open);
    const handler = domain === 'event' ? trigger.onEventTime : trigger.onProcessingTime;
    const result = handler ? handler.call(trigger, time, open.window, context) : 'continue';
    const isOwnTime = domain === this.time;
    if (result !== 'continue') this.obey(result, open, isOwnTime ? time : undefined);
    if (isOwnTime && time === this.cleanupTime(open.window)) this.close(open, 'expired');
    else this.forgetIfBlank(open);
  }

  /** Whether the end of input fires a processing-time timer that is not yet due. */
  private stopsWaiting(open: OpenWindow<K, W>, time: number): boolean {
    if (this.time === 'none') return open.hasNews;
    return this.time === 'processing' && time === maxTimestamp(open.window);
  }

  private timeOf(value: T, timestamp: Timestamp): number {
    if (this.time === 'processing') {
      const now = this.spec.scheduler.now();
      // A busy source can keep the alarm from ringing, and windows that are over must not merge.
      this.timers.advanceClock(now);
      return now;
    }
    if (this.time === 'none') return timestamp ?? -Infinity;
    return eventTimeOf(this.spec.name, value, timestamp);
  }

  private findOrOpen(key: K, window: W): OpenWindow<K, W> | undefined {
    if (this.hasPassed(this.cleanupTime(window))) return undefined;
    return this.windows.find(key, window) ?? this.open(key, window);
  }

  private merge(key: K, assigned: W): OpenWindow<K, W> | undefined {
    const { window, parts } = this.windows.findMerge(key, assigned, this.mergeTwo!);
    if (parts.length === 0) return this.findOrOpen(key, window);
    if (parts.length === 1 && haveSameBounds(parts[0].window, window)) return parts[0];

    checkWindow(this.spec.name, window);
    const [merged] = parts;
    const states = merged.triggerState === undefined ? [] : [merged.triggerState];
    // The first part grows into the merged window, which is all that most records need.
    this.timers.deleteAll(merged);
    this.fn.release?.(key, merged.window, 'merged');
    for (let i = 1; i < parts.length; i++) this.absorb(merged, parts[i], states);
    merged.window = window;
    merged.triggerState = undefined;
    this.setCleanupTimer(merged);
    this.spec.trigger.onMerge!(window, states, this.context.of(merged));
    return merged;
  }

  private absorb(merged: OpenWindow<K, W>, part: OpenWindow<K, W>, states: unknown[]): void {
    this.close(part, 'merged');
    if (part.triggerState !== undefined) states.push(part.triggerState);
    if (!part.hasContents) return;
    const { store } = this.contents;
    merged.contents = merged.hasContents
      ? store.merge!(merged.contents, part.contents)
      : part.contents;
    merged.hasContents = true;
  }

  private open(key: K, window: W): OpenWindow<K, W> {
    const open = this.windows.open(key, window);
    this.setCleanupTimer(open);
    return open;
  }

  private setCleanupTimer(open: OpenWindow<K, W>): void {
    const time = this.cleanupTime(open.window);
    if (this.time !== 'none' && time < Infinity) this.timers.add(this.time, open, time);
  }

  private add(open: OpenWindow<K, W>, value: T, timestamp: Timestamp): void {
    const { store } = this.contents;
    open.contents = store.add(
      value,
      open.hasContents ? open.contents : store.createAccumulator(),
      timestamp,
    );
    open.hasContents = open.hasNews = true;
    const result = this.spec.trigger.onElement(
      value,
      timestamp,
      open.window,
      this.context.of(open),
    );
    if (result !== 'continue') this.obey(result, open, undefined);
    this.forgetIfBlank(open);
  }

  private obey(result: TriggerResult, open: OpenWindow<K, W>, timerTime: number | undefined): void {
    checkTriggerResult(this.spec.name, result);
    if (result !== 'purge') this.fire(open, this.firingOf(open.window, timerTime));
    if (result !== 'fire') open.purge();
  }

  private firingOf(window: W, timerTime: number | undefined): Firing {
    const last = maxTimestamp(window);
    if (last === Infinity) return 'onTime';
    if (this.time === 'event' && last <= this.settledWatermark) return 'late';
    if (timerTime === undefined || timerTime < last) return 'early';
    return timerTime === last ? 'onTime' : 'late';
  }

  private fire(open: OpenWindow<K, W>, firing: Firing): void {
    if (!open.hasContents || this.task.isClosed) return;
    const { key, window } = open;
    const value = this.contents.evaluate(open.contents, window);
    open.hasNews = false;
    if (this.contents.isEmpty(open.contents)) open.purge();
    this.fn.emit(value, { key, window, firing }, maxTimestamp(window));
  }

  private close(open: OpenWindow<K, W>, reason: 'expired' | 'merged'): void {
    this.timers.deleteAll(open);
    this.forget(open);
    this.fn.release?.(open.key, open.window, reason);
  }

  /** Frees a window that no timer would. It has not ended, so the window function is not told. */
  private forgetIfBlank(open: OpenWindow<K, W>): void {
    // A merging window's bounds are state too.
    if (open.isBlank && !this.mergeTwo) this.forget(open);
  }

  private forget(open: OpenWindow<K, W>): void {
    this.windows.close(open);
    this.context.detach();
  }

  private cleanupTime(window: W): number {
    return maxTimestamp(window) + (this.time === 'event' ? this.spec.allowedLateness : 0);
  }

  /** Whether the watermark has reached `time`. Only event-time windows can be late. */
  private hasPassed(time: number): boolean {
    return this.time === 'event' && time <= this.timers.currentWatermark;
  }
}
