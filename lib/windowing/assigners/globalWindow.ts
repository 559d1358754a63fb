import type { WindowAssigner } from '../WindowAssigner';

/**
 * One window per key, from `-Infinity` to `Infinity`. Only a trigger fires it, no record is late
 * for it, and it keeps its contents until they are purged or evicted.
 *
 * @example
 * window(globalWindow(), { trigger: eventTimeTrigger() }); // fires once, at the end of input
 */
export function globalWindow(): WindowAssigner {
  const windows = [{ start: -Infinity, end: Infinity }];
  return { time: 'none', assignWindows: () => windows };
}
