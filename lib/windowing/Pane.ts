import type { Listed } from '../aggregators/listing';
import type { Timestamp } from '../engine/Sink';
import type { Scope } from '../records/Scope';
import type { TimeWindow } from './TimeWindow';

/**
 * When a window fired: before its end, at its end, or again after it, for a late record. A window
 * with no end, such as a count window, fires `'onTime'`, or `'early'` if it is flushed unfilled.
 */
export type Firing = 'early' | 'onTime' | 'late';

/** Which firing of which window a result comes from. */
export interface PaneLabel<K, W = TimeWindow> {
  /** `undefined` after `windowAll`. */
  readonly key: K;
  readonly window: W;
  readonly firing: Firing;
}

/** One firing of one key's window. Records are in order of arrival, and merged windows by start. */
export interface Pane<K, T, W = TimeWindow> extends PaneLabel<K, W>, Scope<T, PaneLabel<K, W>> {
  readonly elements: readonly T[];
}

const TIMESTAMPS = /* @__PURE__ */ Symbol.for('rxjs-datastream.timestamps');

export function createPane<K, T, W>(label: PaneLabel<K, W>, records: Listed<T>): Pane<K, T, W> {
  const pane = {
    key: label.key,
    window: label.window,
    elements: records.values,
    firing: label.firing,
  };
  // Hidden, so that a pane prints and compares as its four fields.
  Object.defineProperty(pane, TIMESTAMPS, { value: records.timestamps });
  return pane as unknown as Pane<K, T, W>;
}

export function isPane(element: unknown): element is Pane<unknown, unknown> {
  return Array.isArray((element as Partial<Pane<unknown, unknown>> | undefined)?.elements);
}

/** The timestamps of a pane's elements, unless it is a copy that the user made. */
export function timestampsOf(pane: object): readonly Timestamp[] | undefined {
  return (pane as { [TIMESTAMPS]?: Timestamp[] })[TIMESTAMPS];
}
