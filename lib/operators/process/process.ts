import type { OperatorFunction } from 'rxjs';
import { checkOptions } from '../../engine/arguments';
import { oneInput } from '../../engine/operator';
import { forwardTo, type Sink } from '../../engine/Sink';
import {
  methodOf,
  openFunction,
  runtimeContext,
  type UserFunction,
} from '../../engine/userFunction';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { ProcessRunner, type ProcessFunction } from './ProcessContext';

/**
 * `flatMap` with a context: the record's timestamp, the watermark, the clock and side outputs. For
 * state and timers, use `keyedProcess`.
 *
 * @example
 * process((reading, ctx, out: Collector<Reading>) => {
 *   if (reading.temperature < 0) ctx.output(freezing, reading);
 *   else out.collect(reading);
 * });
 */
export function process<T, R>(
  fn: UserFunction<'processElement', ProcessFunction<T, R>>,
  options: SchedulerOption = {},
): OperatorFunction<T, R> {
  const processElement = methodOf('process', 'processElement', fn);
  checkOptions('process', options, ['scheduler']);
  const scheduler = schedulerOf('process', options);
  return oneInput<T, R>(
    'process',
    (sink, task, node): Sink<T> => {
      const out = openFunction(fn, runtimeContext(node), sink, task);
      const runner = new ProcessRunner('process', out, scheduler, task);
      return {
        ...forwardTo(runner),
        record: (value, timestamp) => runner.call(processElement, value, timestamp),
      };
    },
    { sideOutputs: 'any' },
  );
}
