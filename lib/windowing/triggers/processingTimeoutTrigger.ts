import { stateKindOf } from '../../aggregators/Aggregator';
import { checkFlag, checkMethods, checkOptions } from '../../engine/arguments';
import { positiveMillis, type Duration } from '../../time/Duration';
import type { TimeWindow } from '../TimeWindow';
import type { Trigger, TriggerContext, TriggerResult } from '../Trigger';

const NAME = 'processingTimeoutTrigger';

/** The options of `processingTimeoutTrigger`. */
export interface ProcessingTimeoutOptions {
  /** Whether each record starts the wait again. Defaults to `false`. */
  readonly resetOnRecord?: boolean;
  /** Whether a timeout starts both the wait and the inner trigger afresh. Defaults to `true`. */
  readonly clearOnTimeout?: boolean;
}

interface Waiting {
  deadline: number | undefined;
  innerState: unknown;
}

type Context = TriggerContext<unknown>;

/**
 * Fires when `inner` does, or once a record has waited `timeout` by the clock. As in Flink, every
 * other timer of the window fires it too. It cannot serve session windows.
 *
 * @example
 * const batches = purgingTrigger(processingTimeoutTrigger(countTrigger(100), '1s'));
 * windowAll(globalWindow(), { trigger: batches });
 */
export function processingTimeoutTrigger<T = unknown, W extends TimeWindow = TimeWindow>(
  inner: Trigger<T, W>,
  timeout: Duration,
  options: ProcessingTimeoutOptions = {},
): Trigger<T, W> {
  checkMethods(NAME, 'the inner trigger', inner, ['onElement']);
  const wait = positiveMillis(NAME, 'timeout', timeout);
  checkOptions(NAME, options, ['resetOnRecord', 'clearOnTimeout']);
  const { resetOnRecord = false, clearOnTimeout = true } = options;
  checkFlag(NAME, 'resetOnRecord', resetOnRecord);
  checkFlag(NAME, 'clearOnTimeout', clearOnTimeout);

  function reset(window: W, context: Context): void {
    const waiting = lendToInner(context);
    inner.onReset?.(window, context);
    cancelDeadline(waiting, context);
    context.state = undefined;
  }

  const onTimer =
    (method: 'onEventTime' | 'onProcessingTime') =>
    (time: number, window: W, context: Context): TriggerResult => {
      const waiting = lendToInner(context);
      const result = inner[method]?.(time, window, context);
      takeBack(waiting, context);
      if (clearOnTimeout) reset(window, context);
      return result === 'purge' || result === 'fireAndPurge' ? 'fireAndPurge' : 'fire';
    };

  return {
    stateKind: `timeout of ${stateKindOf(inner)}`,
    onElement(value, timestamp, window, context) {
      const waiting = lendToInner(context);
      const result = inner.onElement(value, timestamp, window, context);
      takeBack(waiting, context);
      if (result === 'fire' || result === 'fireAndPurge') {
        reset(window, context);
      } else if (waiting.deadline === undefined || resetOnRecord) {
        cancelDeadline(waiting, context);
        waiting.deadline = context.currentProcessingTime() + wait;
        context.registerProcessingTimeTimer(waiting.deadline);
      }
      return result;
    },
    onEventTime: onTimer('onEventTime'),
    onProcessingTime: onTimer('onProcessingTime'),
    onReset: reset,
  };
}

/** A window has one slot for trigger state, in which the inner trigger must find its own. */
function lendToInner(context: Context): Waiting {
  const waiting = (context.state ?? { deadline: undefined, innerState: undefined }) as Waiting;
  context.state = waiting.innerState;
  return waiting;
}

function takeBack(waiting: Waiting, context: Context): void {
  waiting.innerState = context.state;
  context.state = waiting;
}

function cancelDeadline({ deadline }: Waiting, context: Context): void {
  if (deadline !== undefined) context.deleteProcessingTimeTimer(deadline);
}
