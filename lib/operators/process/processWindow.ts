import type { OperatorFunction } from 'rxjs';
import type { Listed } from '../../aggregators/listing';
import { checkFunction, checkOptions } from '../../engine/arguments';
import type { Stream } from '../../engine/Stream';
import { methodOf, openFunction, runtimeContext } from '../../engine/userFunction';
import { StateRegistry } from '../../state/StateRegistry';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import type { Pane } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import { overPanes } from '../window/overPanes';
import { fusesWith } from '../window/WindowedStream';
import type { ProcessPane, ProcessWindowFunction } from './ProcessWindowContext';
import { ProcessWindowRunner, type ProcessWindowSpec } from './ProcessWindowRunner';

/**
 * `apply` with a context: the firing, the time, state for the window and for the key, and side
 * outputs. A window's state is freed with the window. `scheduler` is the clock of
 * `currentProcessingTime`, and of state that has a `ttl`.
 *
 * @example
 * processWindow((key, ctx, values) => {
 *   const reported = ctx.windowState(valueState<number>('reported'));
 *   const added = values.length - (reported.value() ?? 0);
 *   reported.update(values.length);
 *   return [{ key, firing: ctx.firing, added }];
 * });
 */
export function processWindow<K, T, W extends TimeWindow, R>(
  fn: ProcessPane<K, T, W, R> | ProcessWindowFunction<K, T, W, R>,
  options: SchedulerOption = {},
): OperatorFunction<Pane<K, T, W>, R> {
  const name = 'processWindow';
  const process = methodOf<'process', ProcessPane<K, T, W, R>>(name, 'process', fn);
  const clear = typeof fn === 'function' ? undefined : fn.clear;
  if (clear !== undefined) checkFunction(name, 'clear', clear);
  checkOptions(name, options, ['scheduler']);
  const spec: ProcessWindowSpec<K, T, W, R> = {
    process,
    clear: clear?.bind(fn),
    windowStates: new StateRegistry(name),
    globalStates: new StateRegistry(name),
    scheduler: schedulerOf(name, options),
  };
  return (source) => {
    const stream: Stream<R> = overPanes<K, T, W, Listed<T>, R>(
      name,
      source,
      (sink, task, node) => {
        const context = { ...runtimeContext(node), getState: spec.globalStates.getState };
        const out = openFunction(fn, context, sink, task);
        return new ProcessWindowRunner(
          spec,
          fusesWith(source, stream as Stream<unknown>),
          out,
          task,
        );
      },
      { sideOutputs: 'any' },
    );
    return stream;
  };
}
