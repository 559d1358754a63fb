import { maxTimestamp } from '../TimeWindow';
import type { Trigger } from '../Trigger';

/**
 * Fires when the watermark passes the window's end, and again for each late record that the window
 * still accepts. This is the default in event time.
 *
 * @example
 * window(tumbling('1m'), { trigger: purgingTrigger(eventTimeTrigger()) });
 */
export function eventTimeTrigger(): Trigger {
  return {
    stateKind: 'end',
    onElement(_value, _timestamp, window, context) {
      if (maxTimestamp(window) <= context.currentWatermark()) return 'fire';
      context.registerEventTimeTimer(maxTimestamp(window));
      return 'continue';
    },
    onEventTime: (time, window) => (time === maxTimestamp(window) ? 'fire' : 'continue'),
    // The record that caused the merge comes next, and sets the timer.
    onMerge() {},
    onReset: (window, context) => context.deleteEventTimeTimer(maxTimestamp(window)),
  };
}
