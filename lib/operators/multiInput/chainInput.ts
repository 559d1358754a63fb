import { Observable } from 'rxjs';
import { DataStreamError } from '../../engine/DataStreamError';
import { forwardTo, type Signals, type Timestamp } from '../../engine/Sink';
import { chain } from '../../engine/Stream';
import { nodeOf } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { chainGroups } from '../keyed/chainGroups';
import { isKeyedStream } from '../keyed/KeyedStream';
import type { KeyGroup } from '../keyed/KeyGroups';

/** An input of `connect`, as the operator after it sees it: records of type `T`, keyed or not. */
export type MaybeKeyed<T, K = unknown> = KeyGroup<K, T> | T;

/** Takes one input of a two-input operator. Its records have a key if the input is keyed. */
export interface InputSink<T> extends Signals {
  record(value: T, timestamp: Timestamp, key?: unknown): void;
}

/** The operators through which key groups can pass as they are. */
const PASS_THROUGH = ['rxjs', 'filter', 'union', 'connect'];

/** Feeds the records of `source` into `sink`, taking them out of their groups if it is keyed. */
export function chainInput<T>(
  operator: string,
  source: Observable<unknown>,
  sink: InputSink<T>,
  task: Task,
): void {
  if (isKeyedStream<unknown, T>(source)) return source.openKeyed(sink, task);
  if (mayEmitGroups(source)) {
    return chainGroups<unknown, T>(source, sink, task, {
      openGroup: (key) => (value, timestamp) => sink.record(value, timestamp, key),
      onOther: (value, timestamp) => sink.record(value as T, timestamp),
    });
  }
  chain(
    source,
    {
      record(value, timestamp) {
        if (isKeyGroup(value)) throw hiddenKeyBy(operator);
        sink.record(value as T, timestamp);
      },
      ...forwardTo(sink),
    },
    task,
  );
}

export function mayEmitGroups(source: Observable<unknown>): boolean {
  const node = nodeOf(source);
  if (!node || !PASS_THROUGH.includes(node.name)) return isKeyedStream(source);
  return node.inputs.some(mayEmitGroups);
}

export function isKeyGroup(value: unknown): value is KeyGroup<unknown, unknown> {
  return value instanceof Observable && nodeOf(value)?.name === 'keyGroup';
}

export function hiddenKeyBy(operator: string): Error {
  const message =
    'got a key group from an input that hides its keyBy. Put keyBy just before connect.';
  return new DataStreamError('INVALID_RECORD', operator, message);
}
