import type { MonoTypeOperatorFunction } from 'rxjs';
import { invalidArgument } from '../engine/arguments';
import { DataStreamError } from '../engine/DataStreamError';
import { passThrough } from '../engine/operator';
import { isStream } from '../engine/Stream';
import { nodeOf } from '../engine/StreamNode';

/**
 * Names the operator just before it, as Flink's `uid` does. The name shows in plans and metrics.
 * It adds nothing to the running pipeline.
 *
 * @example
 * readings$.pipe(keyBy('id'), max('temperature'), uid('hottest'));
 */
export function uid<T>(name: string): MonoTypeOperatorFunction<T> {
  if (typeof name !== 'string' || name === '') {
    throw invalidArgument('uid', 'the name', 'a non-empty string', name);
  }
  return (source) => {
    // A plain Observable has no node to carry the name.
    const named = isStream(source) ? source : passThrough<T>('source')(source);
    const node = nodeOf(named)!;
    if (node.uid !== undefined && node.uid !== name) {
      const message = `${node.name} is already named '${node.uid}', so it cannot be '${name}'.`;
      throw new DataStreamError('INVALID_ARGUMENT', 'uid', message);
    }
    node.uid = name;
    return named;
  };
}
