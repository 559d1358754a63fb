import type { KeyedSink } from '../engine/Sink';
import type { Task } from '../engine/Task';
import type { TimeWindow } from './TimeWindow';
import type { WindowFunction } from './WindowFunction';
import { WindowOperator } from './WindowOperator';
import type { WindowSpec } from './WindowSpec';

/** The fastest operator that gives these windows' results. */
export function createWindowOperator<K, T, W extends TimeWindow>(
  spec: WindowSpec<T, W>,
  fn: WindowFunction<K, T, W>,
  task: Task,
): KeyedSink<K, T> {
  return spec.shortcut?.(spec, fn, task) ?? new WindowOperator(spec, fn, task);
}
