import { positiveMillis, type Duration } from '../../time/Duration';
import { missingTimestamp } from '../../time/timestamps';
import { maxTimestamp, type TimeWindow } from '../TimeWindow';
import type { Trigger } from '../Trigger';
import { Ticker } from './Ticker';

const NAME = 'continuousEventTimeTrigger';

/**
 * Fires as `eventTimeTrigger` does, and before that for each multiple of `interval` that the
 * watermark reaches, with or without new records.
 *
 * @example
 * window(tumbling('1h'), { trigger: continuousEventTimeTrigger('5m') });
 */
export function continuousEventTimeTrigger(interval: Duration): Trigger {
  const ticker = new Ticker('event', positiveMillis(NAME, 'interval', interval));
  const trigger: Trigger<unknown, TimeWindow, number> = {
    stateKind: 'event ticks',
    onElement(value, timestamp, window, context) {
      if (timestamp === undefined) throw missingTimestamp(NAME, value);
      if (maxTimestamp(window) <= context.currentWatermark()) return 'fire';
      context.registerEventTimeTimer(maxTimestamp(window));
      ticker.start(timestamp, window, context);
      return 'continue';
    },
    onEventTime: (time, window, context) => ticker.onTimer(time, window, context),
    onMerge: (_window, ticks, context) => ticker.merge(ticks, context),
    onReset: (_window, context) => ticker.stop(context),
  };
  return trigger;
}
