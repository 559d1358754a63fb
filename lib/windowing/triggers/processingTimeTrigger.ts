import { maxTimestamp } from '../TimeWindow';
import type { Trigger } from '../Trigger';

/**
 * Fires when the clock reaches the window's end. This is the default in processing time.
 *
 * @example
 * window(tumbling('1m', { time: 'processing' }), { trigger: processingTimeTrigger() });
 */
export function processingTimeTrigger(): Trigger {
  return {
    stateKind: 'end',
    onElement(_value, _timestamp, window, context) {
      context.registerProcessingTimeTimer(maxTimestamp(window));
      return 'continue';
    },
    onProcessingTime: () => 'fire',
    // The record that caused the merge comes next, and sets the timer.
    onMerge() {},
    onReset: (window, context) => context.deleteProcessingTimeTimer(maxTimestamp(window)),
  };
}
