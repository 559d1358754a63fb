import { checkCount } from '../../engine/arguments';
import type { TimeWindow } from '../TimeWindow';
import type { Trigger } from '../Trigger';

/**
 * Fires at every `count`th record of a window, and keeps the contents. It does not fire at the
 * window's end, so the records since the last firing are never emitted.
 *
 * @example
 * window(tumbling('1h'), { trigger: countTrigger(100) });
 */
export function countTrigger(count: number): Trigger {
  checkCount('countTrigger', 'count', count);
  const trigger: Trigger<unknown, TimeWindow, number> = {
    stateKind: `count ${count}`,
    onElement(_value, _timestamp, _window, context) {
      const seen = (context.state ?? 0) + 1;
      context.state = seen < count ? seen : undefined;
      return seen < count ? 'continue' : 'fire';
    },
    onMerge(_window, counts, context) {
      context.state = counts.reduce((total, seen) => total + seen, 0);
    },
  };
  return trigger;
}
