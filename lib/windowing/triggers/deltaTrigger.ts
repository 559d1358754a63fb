import { checkedDelta, type DeltaFunction } from '../delta';
import type { TimeWindow } from '../TimeWindow';
import type { Trigger } from '../Trigger';

/**
 * Fires for a record that is more than `threshold` away from the one that last fired the window, or
 * at first from the window's first record. It cannot serve session windows.
 *
 * @example
 * window(globalWindow(), { trigger: deltaTrigger(50, (last, car) => car.metres - last.metres) });
 */
export function deltaTrigger<T>(threshold: number, delta: DeltaFunction<T>): Trigger<T> {
  const distance = checkedDelta('deltaTrigger', threshold, delta);
  const trigger: Trigger<T, TimeWindow, { reference: T }> = {
    stateKind: 'delta',
    onElement(value, _timestamp, _window, context) {
      const { state } = context;
      if (state === undefined) {
        context.state = { reference: value };
      } else if (distance(state.reference, value) > threshold) {
        state.reference = value;
        return 'fire';
      }
      return 'continue';
    },
  };
  return trigger;
}
