import type { TimeDomain } from '../../time/TimerQueue';
import { maxTimestamp, type TimeWindow } from '../TimeWindow';
import type { TriggerContext, TriggerResult } from '../Trigger';

/** The state is the time of the window's next tick. */
type Context = TriggerContext<number>;

/** What the continuous triggers share: a timer at each multiple of an interval, up to the end. */
export class Ticker {
  constructor(
    private readonly domain: TimeDomain,
    private readonly interval: number,
  ) {}

  /** Sets the first tick after `time`, unless the window is ticking already. */
  start(time: number, window: TimeWindow, context: Context): void {
    if (context.state !== undefined) return;
    // Flink's remainder, which before the epoch skips one tick.
    this.setAfter(time === Infinity ? time : time - (time % this.interval), window, context);
  }

  onTimer(time: number, window: TimeWindow, context: Context): TriggerResult {
    if (time === maxTimestamp(window)) return 'fire';
    if (time !== context.state) return 'continue';
    this.setAfter(time, window, context);
    return 'fire';
  }

  merge(ticks: readonly number[], context: Context): void {
    if (ticks.length > 0)
      this.set(
        ticks.reduce((a, b) => Math.min(a, b)),
        context,
      );
  }

  stop(context: Context): void {
    if (context.state === undefined) return;
    if (this.domain === 'event') context.deleteEventTimeTimer(context.state);
    else context.deleteProcessingTimeTimer(context.state);
  }

  private setAfter(tick: number, window: TimeWindow, context: Context): void {
    this.set(Math.min(tick + this.interval, maxTimestamp(window)), context);
  }

  private set(tick: number, context: Context): void {
    context.state = tick;
    if (this.domain === 'event') context.registerEventTimeTimer(tick);
    else context.registerProcessingTimeTimer(tick);
  }
}
