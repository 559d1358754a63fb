import { positiveMillis, type Duration } from '../../time/Duration';
import type { TimeWindow } from '../TimeWindow';
import type { Trigger } from '../Trigger';
import { Ticker } from './Ticker';

const NAME = 'continuousProcessingTimeTrigger';

/**
 * Fires for each multiple of `interval` that the clock passes, with or without new records, and for
 * the last time when it reaches the window's end.
 *
 * @example
 * window(tumbling('1h', { time: 'processing' }), { trigger: continuousProcessingTimeTrigger('5s') });
 */
export function continuousProcessingTimeTrigger(interval: Duration): Trigger {
  const ticker = new Ticker('processing', positiveMillis(NAME, 'interval', interval));
  const trigger: Trigger<unknown, TimeWindow, number> = {
    stateKind: 'processing ticks',
    onElement(_value, _timestamp, window, context) {
      ticker.start(context.currentProcessingTime(), window, context);
      return 'continue';
    },
    onProcessingTime: (time, window, context) => ticker.onTimer(time, window, context),
    onMerge: (_window, ticks, context) => ticker.merge(ticks, context),
    onReset: (_window, context) => ticker.stop(context),
  };
  return trigger;
}
