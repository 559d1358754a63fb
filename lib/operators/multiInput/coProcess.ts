import type { OperatorFunction } from 'rxjs';
import { checkMethods, checkOptions } from '../../engine/arguments';
import { forwardTo } from '../../engine/Sink';
import type { RichFunction } from '../../engine/userFunction';
import type { SchedulerOption } from '../../time/Alarm';
import type {
  ContextFor,
  KeyedRuntimeContext,
  OnTimerContext,
  TimerFunction,
} from '../process/KeyedProcessContext';
import { KeyedProcessRunner, keyedProcessSpec } from '../process/KeyedProcessRunner';
import type { ProcessFunction } from '../process/ProcessContext';
import type { MaybeKeyed } from './chainInput';
import type { Connected } from './ConnectedStream';
import { twoInputs } from './twoInputs';

/** A process function for each input. `K1` and `K2` are the inputs' keys, if they have any. */
export interface CoProcessFunction<
  A,
  B,
  R,
  K1 = never,
  K2 = K1,
> extends RichFunction<KeyedRuntimeContext> {
  processElement1: ProcessFunction<A, R, ContextFor<K1>>;
  processElement2: ProcessFunction<B, R, ContextFor<K2>>;
  onTimer?: TimerFunction<R, OnTimerContext<K1 | K2>>;
}

/** Keys of unrelated types are never equal, so the inputs would share nothing. */
type MatchingKeys<K1, K2> = [K1] extends [K2]
  ? unknown
  : [K2] extends [K1]
    ? unknown
    : 'both inputs need keys of the same type';

/**
 * After `connect`, runs a process function for each input, with timestamps and side outputs. If the
 * inputs are keyed, the two functions share each key's state and timers.
 *
 * @example
 * orders$.pipe(
 *   keyBy('currency'),
 *   connect(rates$.pipe(keyBy('currency'))),
 *   coProcess({
 *     processElement1: (order, ctx) => [order.amount * (ctx.getState(rate).value() ?? 1)],
 *     processElement2: (quote, ctx) => ctx.getState(rate).update(quote.rate),
 *   }),
 * );
 */
export function coProcess<A, B, R, K1 = never, K2 = never>(
  fn: CoProcessFunction<A, B, R, K1, K2> & NoInfer<MatchingKeys<K1, K2>>,
  options?: SchedulerOption,
): OperatorFunction<Connected<MaybeKeyed<A, K1>, MaybeKeyed<B, K2>>, R>;
export function coProcess<A, B, R>(
  fn: CoProcessFunction<A, B, R>,
  options: SchedulerOption = {},
): OperatorFunction<Connected<unknown, unknown>, R> {
  checkMethods('coProcess', 'the function', fn, ['processElement1', 'processElement2']);
  checkOptions('coProcess', options, ['scheduler']);
  const spec = keyedProcessSpec<R>('coProcess', fn, options);
  const first = fn.processElement1.bind(fn);
  const second = fn.processElement2.bind(fn);
  return twoInputs<A, B, R>(
    'coProcess',
    (out, task, node) => {
      const runner = new KeyedProcessRunner(spec, out, task, node);
      return {
        ...forwardTo(runner),
        record1: (value, timestamp, key) => runner.call(first, value, timestamp, key),
        record2: (value, timestamp, key) => runner.call(second, value, timestamp, key),
      };
    },
    { sideOutputs: 'any' },
  );
}
