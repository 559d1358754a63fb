import type { Firing, WindowResult } from 'rxjs-datastream';

export type Count = WindowResult<string, number>;

/** A result of the window of size 10 that begins at `start`. */
export function result(
  key: string,
  start: number,
  value: number,
  firing: Firing = 'onTime',
): Count {
  return { key, window: { start, end: start + 10 }, value, firing };
}
