import { positiveMillis, type Duration } from '../../time/Duration';
import { maxTimestamp, periodStart, type TimeWindow } from '../TimeWindow';
import type { Trigger, TriggerContext } from '../Trigger';

/** The state is the time of the timer for the window's unreported records, if it has any. */
type Context = TriggerContext<number>;

/**
 * Fires as `eventTimeTrigger` does, and before that at each multiple of `interval` on the clock, if
 * the window has had a record since it last fired. A window with nothing new holds no clock timer.
 *
 * @example
 * window(tumbling('1h'), { trigger: earlyResultsTrigger('1s') });
 */
export function earlyResultsTrigger(interval: Duration): Trigger {
  const period = positiveMillis('earlyResultsTrigger', 'interval', interval);
  const trigger: Trigger<unknown, TimeWindow, number> = {
    stateKind: 'early results',
    onElement(_value, _timestamp, window, context) {
      if (maxTimestamp(window) <= context.currentWatermark()) return fire(context);
      context.registerEventTimeTimer(maxTimestamp(window));
      if (context.state === undefined) {
        // A timer fires once the clock has passed its time.
        setTick(periodStart(context.currentProcessingTime(), 0, period) + period - 1, context);
      }
      return 'continue';
    },
    onEventTime: (time, window, context) =>
      time === maxTimestamp(window) ? fire(context) : 'continue',
    onProcessingTime: (_time, _window, context) => fire(context),
    onMerge(_window, ticks, context) {
      if (ticks.length > 0) setTick(Math.min(...ticks), context);
    },
    onReset(window, context) {
      context.deleteEventTimeTimer(maxTimestamp(window));
      cancelTick(context);
    },
  };
  return trigger;
}

function fire(context: Context): 'fire' {
  cancelTick(context);
  return 'fire';
}

function setTick(time: number, context: Context): void {
  context.state = time;
  context.registerProcessingTimeTimer(time);
}

function cancelTick(context: Context): void {
  if (context.state !== undefined) context.deleteProcessingTimeTimer(context.state);
  context.state = undefined;
}
