import type { OperatorFunction } from 'rxjs';
import { checkMethods, checkOptions } from '../../engine/arguments';
import { forwardTo } from '../../engine/Sink';
import { openFunction, runtimeContext, type RichFunction } from '../../engine/userFunction';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { ProcessRunner, type ProcessFunction } from '../process/ProcessContext';
import { twoInputs, type Connected } from './ConnectedStream';

/** A process function for each input. */
export interface CoProcessFunction<A, B, R> extends RichFunction {
  processElement1: ProcessFunction<A, R>;
  processElement2: ProcessFunction<B, R>;
}

/**
 * After `connect`, runs a process function for each input, with timestamps and side outputs.
 *
 * @example
 * coProcess({
 *   processElement1: (order, ctx) => [`order at ${ctx.timestamp}`],
 *   processElement2: (refund, ctx) => ctx.output(refunds, refund),
 * });
 */
export function coProcess<A, B, R>(
  fn: CoProcessFunction<A, B, R>,
  options: SchedulerOption = {},
): OperatorFunction<Connected<A, B>, R> {
  checkMethods('coProcess', 'the function', fn, ['processElement1', 'processElement2']);
  checkOptions('coProcess', options, ['scheduler']);
  const scheduler = schedulerOf('coProcess', options);
  const first = fn.processElement1.bind(fn);
  const second = fn.processElement2.bind(fn);
  return twoInputs<A, B, R>(
    'coProcess',
    (sink, task, node) => {
      const out = openFunction(fn, runtimeContext(node), sink, task);
      const runner = new ProcessRunner('coProcess', out, scheduler, task);
      return {
        ...forwardTo(runner),
        record1: (value, timestamp) => runner.call(first, value, timestamp),
        record2: (value, timestamp) => runner.call(second, value, timestamp),
      };
    },
    { hasSideOutputs: true },
  );
}
