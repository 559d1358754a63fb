import type { Observable, OperatorFunction } from 'rxjs';
import { checkObservable, checkOptions } from '../../engine/arguments';
import type { KeyedSink, Sink } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import { hasEventTime } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { WatermarkValve } from '../../engine/WatermarkValve';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowAssigner } from '../../windowing/WindowAssigner';
import {
  WINDOW_OPTIONS,
  windowSpec,
  type WindowOptions,
  type WindowSpec,
} from '../../windowing/WindowSpec';
import type { Connected } from '../multiInput/ConnectedStream';
import { keyFunctions, type JoinKeys } from './joinKeys';

/**
 * The options of `join` and `coGroup`, beside the keys. Both inputs share the windows, so assigners,
 * triggers, evictors and late outputs get each record as `{ input: 1 | 2, value }`.
 */
export interface WindowJoinOptions<L, R, W extends TimeWindow = TimeWindow> extends WindowOptions<
  Connected<L, R>,
  NoInfer<W>
> {
  /** The assigner, such as `tumbling('1m')`. */
  readonly window: WindowAssigner<Connected<L, R>, W>;
}

/** Defines an operator that tags two inputs, unites them, and keeps them in the same windows. */
export function overBothWindows<K, L, R, W extends TimeWindow, Result>(
  name: string,
  right: Observable<R>,
  options: WindowJoinOptions<L, R, W> & JoinKeys<unknown, unknown>,
  create: (
    spec: WindowSpec<Connected<L, R>, W>,
    out: Sink<Result>,
    task: Task,
  ) => KeyedSink<K, Connected<L, R>>,
): OperatorFunction<L, Result> {
  checkObservable(name, 'the other input', right);
  checkOptions(name, options, ['leftKey', 'rightKey', 'window', ...WINDOW_OPTIONS]);
  const { leftKey, rightKey, window, ...windowOptions } = options;
  const keysOf = keyFunctions<K, L, R>(name, { leftKey, rightKey });
  const [keyOfLeft, keyOfRight] = keysOf;
  const spec = windowSpec(name, window, windowOptions);
  const sideOutputs = [spec.lateTagId];

  return (left) =>
    new Stream({ name, inputs: [left, right], sideOutputs, keysOf }, (out, task) => {
      const windows = create(spec, out, task);
      const valve = new WatermarkValve(windows, 'channels');
      task.keep(valve);
      const leftSink: Sink<L> = {
        ...valve.addInput(hasEventTime(left)),
        record: (value, time) => windows.record({ input: 1, value }, time, keyOfLeft(value)),
      };
      const rightSink: Sink<R> = {
        ...valve.addInput(hasEventTime(right)),
        record: (value, time) => windows.record({ input: 2, value }, time, keyOfRight(value)),
      };
      valve.seal();
      task.context.wiring.together(() => {
        chain(left, leftSink, task);
        chain(right, rightSink, task);
      });
    });
}

/** The records of each input, in their order. */
export function separate<L, R>(records: Iterable<Connected<L, R>>): { left: L[]; right: R[] } {
  const sides = { left: [] as L[], right: [] as R[] };
  for (const record of records) {
    if (record.input === 1) sides.left.push(record.value);
    else sides.right.push(record.value);
  }
  return sides;
}
