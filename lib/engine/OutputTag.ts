import { invalidArgument } from './arguments';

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
