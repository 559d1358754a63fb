import { stateKindOf } from '../../aggregators/Aggregator';
import { checkMethods } from '../../engine/arguments';
import type { TimeWindow } from '../TimeWindow';
import type { Trigger, TriggerResult } from '../Trigger';

/**
 * Fires when `inner` does, and then empties the window, so that no record is emitted twice.
 *
 * @example
 * window(tumbling('1h'), { trigger: purgingTrigger(continuousEventTimeTrigger('5m')) });
 */
export function purgingTrigger<T = unknown, W extends TimeWindow = TimeWindow>(
  inner: Trigger<T, W>,
): Trigger<T, W> {
  checkMethods('purgingTrigger', 'the inner trigger', inner, ['onElement']);
  return {
    stateKind: `purging ${stateKindOf(inner)}`,
    onElement: (value, timestamp, window, context) =>
      purging(inner.onElement(value, timestamp, window, context)),
    onEventTime: (time, window, context) =>
      inner.onEventTime ? purging(inner.onEventTime(time, window, context)) : 'continue',
    onProcessingTime: (time, window, context) =>
      inner.onProcessingTime ? purging(inner.onProcessingTime(time, window, context)) : 'continue',
    onMerge: inner.onMerge?.bind(inner),
    onReset: inner.onReset?.bind(inner),
  };
}

function purging(result: TriggerResult): TriggerResult {
  return result === 'fire' ? 'fireAndPurge' : result;
}
