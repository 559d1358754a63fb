import type { TimerService } from '../time/TimerService';
import type { TimeWindow } from './TimeWindow';

/** To `'fire'` is to emit the window's contents. To `'purge'` is to empty them. */
export type TriggerResult = 'continue' | 'fire' | 'purge' | 'fireAndPurge';

/** A trigger's state and timers for one key's window. Both are freed with the window. */
export interface TriggerContext<S> extends TimerService {
  /** Yours to read and write. It starts as `undefined`. */
  state: S | undefined;
}

/**
 * Decides when a window fires. It replaces the default trigger, which fires at the window's end.
 *
 * @example
 * const onAlarm: Trigger<Reading> = {
 *   onElement: (reading) => (reading.temperature > 90 ? 'fire' : 'continue'),
 * };
 */
export interface Trigger<T = unknown, W extends TimeWindow = TimeWindow, S = unknown> {
  /** Called after `value` is added to the window. */
  onElement(
    value: T,
    timestamp: number | undefined,
    window: W,
    context: TriggerContext<S>,
  ): TriggerResult;
  /** Called for the trigger's event-time timers, and for the one that removes the window. */
  onEventTime?(time: number, window: W, context: TriggerContext<S>): TriggerResult;
  /** Called for the trigger's processing-time timers, and for the one that removes the window. */
  onProcessingTime?(time: number, window: W, context: TriggerContext<S>): TriggerResult;
  /**
   * Needed with a merging assigner. Sets the state and timers of the merged `window`, which has
   * none yet, from the `states` that the windows it replaces had set.
   */
  onMerge?(window: W, states: readonly S[], context: TriggerContext<S>): void;
  /** Deletes the trigger's timers when `processingTimeoutTrigger` starts it afresh. */
  onReset?(window: W, context: TriggerContext<S>): void;
  /** Names what the state and timers mean. A checkpoint saved under another name is refused. */
  readonly stateKind?: string;
}
