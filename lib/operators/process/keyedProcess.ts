import type { OperatorFunction } from 'rxjs';
import { checkOptions } from '../../engine/arguments';
import { forwardTo } from '../../engine/Sink';
import { Stream } from '../../engine/Stream';
import { NODE } from '../../engine/StreamNode';
import { methodOf, type RichFunction } from '../../engine/userFunction';
import type { SchedulerOption } from '../../time/Alarm';
import { chainKeyed } from '../keyed/KeyedStream';
import type { KeyGroup } from '../keyed/KeyGroups';
import type {
  KeyedProcessContext,
  KeyedRuntimeContext,
  OnTimerContext,
  TimerFunction,
} from './KeyedProcessContext';
import { KeyedProcessRunner, keyedProcessSpec } from './KeyedProcessRunner';
import type { ProcessFunction } from './ProcessContext';

/** Handles the records and timers of each key. */
export interface KeyedProcessFunction<K, T, R> extends RichFunction<KeyedRuntimeContext> {
  processElement: ProcessFunction<T, R, KeyedProcessContext<K>>;
  /** Outputs get the time of an event-time timer, and no timestamp from a processing-time one. */
  onTimer?: TimerFunction<R, OnTimerContext<K>>;
}

/**
 * After `keyBy`, runs a function with state and timers for each key. A key is held only while it has
 * either. The end of input fires the event-time timers and drops the processing-time ones.
 *
 * @example
 * const seen = valueState<boolean>('seen', { ttl: '1h' });
 * keyedProcess((order, ctx, out: Collector<Order>) => {
 *   if (!ctx.getState(seen).value()) out.collect(order);
 *   ctx.getState(seen).update(true);
 * });
 */
export function keyedProcess<K, T, R>(
  fn: ProcessFunction<T, R, KeyedProcessContext<K>> | KeyedProcessFunction<K, T, R>,
  options: SchedulerOption = {},
): OperatorFunction<KeyGroup<K, T>, R> {
  const name = 'keyedProcess';
  const processElement = methodOf<'processElement', ProcessFunction<T, R, KeyedProcessContext<K>>>(
    name,
    'processElement',
    fn,
  );
  checkOptions(name, options, ['scheduler']);
  const spec = keyedProcessSpec<R>(name, fn, options);
  return (source) => {
    const description = { name, inputs: [source], sideOutputs: 'any' } as const;
    const stream: Stream<R> = new Stream(description, (out, task) => {
      const runner = new KeyedProcessRunner<K, R>(spec, out, task, stream[NODE]);
      chainKeyed<K, T>(
        name,
        source,
        {
          ...forwardTo(runner),
          record: (value, timestamp, key) => runner.call(processElement, value, timestamp, key),
        },
        task,
      );
    });
    return stream;
  };
}
