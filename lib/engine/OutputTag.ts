import type { Observable } from 'rxjs';
import { invalidArgument } from './arguments';
import { DataStreamError } from './DataStreamError';
import { nodeOf } from './StreamNode';

/** Names a side output of values of type `T`. Tags with the same `id` are the same tag. */
export interface OutputTag<T> {
  readonly id: string;
  /** Exists only in the types. */
  readonly '~type'?: T;
}

/**
 * Makes a tag to write a side output with `ctx.output`, and read it with `getSideOutput`.
 *
 * @example
 * const rejected = outputTag<Order>('rejected');
 */
export function outputTag<T>(id: string): OutputTag<T> {
  if (typeof id !== 'string' || id === '') {
    throw invalidArgument('outputTag', 'id', 'a non-empty string', id);
  }
  return { id };
}

/** The id of `tag`, checked. */
export function tagIdOf(operator: string, tag: OutputTag<unknown>): string {
  if (typeof tag?.id === 'string') return tag.id;
  throw invalidArgument(operator, 'the tag', 'made by outputTag(id)', tag);
}

/** Refuses to read a side output that `stream` cannot emit, which would seem to be empty. */
export function checkSideOutput(operator: string, stream: Observable<unknown>, id: string): void {
  const emitted = nodeOf(stream)?.sideOutputs ?? [];
  if (emitted === 'any' || emitted.includes(id)) return;
  const others = emitted.flatMap((other) => (other === undefined ? [] : [`'${other}'`]));
  const only = others.length > 0 ? `, only ${others.join(' and ')}` : '';
  const message =
    `the operator just before cannot emit '${id}'${only}. Take a side output directly from ` +
    'the process function that writes it, or from the operator that has it as an option.';
  throw new DataStreamError('INVALID_ARGUMENT', operator, message);
}
