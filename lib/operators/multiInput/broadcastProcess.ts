import type { OperatorFunction } from 'rxjs';
import { checkFlag, checkMethods, checkOptions } from '../../engine/arguments';
import { DataStreamError } from '../../engine/DataStreamError';
import type { OperatorFactory } from '../../engine/operator';
import { forwardTo } from '../../engine/Sink';
import { Stream } from '../../engine/Stream';
import { NODE } from '../../engine/StreamNode';
import type { RichFunction } from '../../engine/userFunction';
import type { SchedulerOption } from '../../time/Alarm';
import type {
  ContextFor,
  KeyedRuntimeContext,
  OnTimerContext,
  TimerFunction,
} from '../process/KeyedProcessContext';
import { keyedProcessSpec } from '../process/KeyedProcessRunner';
import type { ProcessFunction } from '../process/ProcessContext';
import type { BroadcastContext, BroadcastReader } from './BroadcastContext';
import { BroadcastRunner } from './BroadcastRunner';
import { chainHoldingFirst } from './chainHoldingFirst';
import type { MaybeKeyed } from './chainInput';
import { isConnectedStream, type Connected, type TwoInputSink } from './ConnectedStream';
import { twoInputs } from './twoInputs';

/** Handles main records `T` and broadcast records `B`. `K` is the main input's key, if it has one. */
export interface BroadcastProcessFunction<
  T,
  B,
  R,
  K = never,
> extends RichFunction<KeyedRuntimeContext> {
  processElement: ProcessFunction<T, R, ContextFor<K> & BroadcastReader>;
  processBroadcastElement: ProcessFunction<B, R, BroadcastContext<K>>;
  onTimer?: TimerFunction<R, OnTimerContext<K> & BroadcastReader>;
}

/** The options of `broadcastProcess`. */
export interface BroadcastOptions extends SchedulerOption {
  /**
   * Whether the main input's records and watermarks wait until the broadcast input has had a record
   * or has ended. Sources that can pause do; more than 1,000,000 waiting records is an error.
   */
  readonly holdUntilBroadcast?: boolean;
}

const NAME = 'broadcastProcess';

/**
 * After `connect`, lets the second input write state that every record of the first can read. If
 * the first input is keyed, it also has keyed state and timers.
 *
 * @example
 * broadcastProcess({
 *   processElement: (order, ctx) => (ctx.getBroadcastState(banned).contains(order.user) ? [] : [order]),
 *   processBroadcastElement: (user, ctx) => ctx.getBroadcastState(banned).put(user, true),
 * });
 */
export function broadcastProcess<T, B, R, K = never>(
  fn: BroadcastProcessFunction<T, B, R, K>,
  options: BroadcastOptions = {},
): OperatorFunction<Connected<MaybeKeyed<T, K>, B>, R> {
  checkMethods(NAME, 'the function', fn, ['processElement', 'processBroadcastElement']);
  checkOptions(NAME, options, ['holdUntilBroadcast', 'scheduler']);
  const { holdUntilBroadcast = false } = options;
  checkFlag(NAME, 'holdUntilBroadcast', holdUntilBroadcast);
  const spec = keyedProcessSpec<R>(NAME, fn, options);
  const main = fn.processElement.bind(fn);
  const broadcast = fn.processBroadcastElement.bind(fn);
  const create: OperatorFactory<TwoInputSink<T, B>, R> = (out, task, node) => {
    const runner = new BroadcastRunner(spec, out, task, node);
    task.keep(runner.broadcast);
    return {
      ...forwardTo(runner),
      record1: (value, timestamp, key) => runner.call(main, value, timestamp, key),
      record2: (value, timestamp) => runner.callBroadcast(broadcast, value, timestamp),
    };
  };
  return holdUntilBroadcast ? holding(create) : twoInputs(NAME, create, { sideOutputs: 'any' });
}

function holding<T, B, R>(
  create: OperatorFactory<TwoInputSink<T, B>, R>,
): OperatorFunction<unknown, R> {
  return (source) => {
    if (!isConnectedStream(source)) {
      const message = `holdUntilBroadcast needs the two inputs apart. Put ${NAME} directly after connect.`;
      throw new DataStreamError('INVALID_ARGUMENT', NAME, message);
    }
    const description = { name: NAME, inputs: [source], sideOutputs: 'any' } as const;
    const stream: Stream<R> = new Stream(description, (out, task) =>
      chainHoldingFirst(source, create(out, task, stream[NODE]), task),
    );
    return stream;
  };
}
