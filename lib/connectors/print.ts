import type { MonoTypeOperatorFunction } from 'rxjs';
import { invalidArgument } from '../engine/arguments';
import { oneInput } from '../engine/operator';
import type { Sink } from '../engine/Sink';
import { runtimeContext, type RuntimeContext } from '../engine/userFunction';
import { MapOperator } from '../operators/basic/map';
import { formatRecord } from './formatRecord';

/**
 * Logs each record on a line of its own, and passes it on. Lines start with `label> `, and in one
 * of several subtasks with its number from 1: `3> ` or `label:3> `.
 *
 * @example
 * of('a', ['b', 1]).pipe(print('out')).subscribe(); // out> a, out> ["b",1]
 */
export function print<T>(label = ''): MonoTypeOperatorFunction<T> {
  if (typeof label !== 'string') throw invalidArgument('print', 'label', 'a string', label);
  return oneInput('print', (out: Sink<T>, _task, node) => {
    const prefix = prefixOf(label, runtimeContext(node));
    return new MapOperator(out, (value: T) => {
      console.log(prefix + formatRecord(value));
      return value;
    });
  });
}

function prefixOf(label: string, { subtaskIndex, parallelism }: RuntimeContext): string {
  const subtask = parallelism > 1 ? String(subtaskIndex + 1) : '';
  const name = label && subtask ? `${label}:${subtask}` : label || subtask;
  return name && `${name}> `;
}
