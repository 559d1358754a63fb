import type { Periods } from './Periods';
import { SliceQueue, type SavedSlices, type Slice } from './SliceQueue';

export type SavedKey = readonly [
  dueAt: number,
  disorderedThrough: number,
  slices: SavedSlices,
  passed?: number,
];

/** One key of a `SlicedWindowOperator`. */
export class SlicedKey<K> extends SliceQueue {
  /** When the key's next window fires, or else when its last one expires. */
  dueAt = Infinity;
  /** The slice that took the key's last record. */
  latest: Slice | undefined = undefined;
  /** When the first window that holds `latest` fires. */
  latestFiresAt = -Infinity;
  /** In windows that start up to here, the order of the slices is not the order of arrival. */
  disorderedThrough = -Infinity;

  constructor(readonly key: K) {
    super();
  }
}

export function* saveKeys<K>(
  keys: Iterable<SlicedKey<K>>,
  passedFor: (key: K) => number,
): Iterable<[K, SavedKey]> {
  for (const state of keys) {
    yield [state.key, [state.dueAt, state.disorderedThrough, state.save(), passedFor(state.key)]];
  }
}

/** Makes a key again. It is for the agenda to set `dueAt`. */
export function restoreKey<K>(key: K, saved: SavedKey, periods: Periods): SlicedKey<K> {
  const state = new SlicedKey(key);
  state.disorderedThrough = saved[1];
  state.restore(saved[2], periods);
  return state;
}
