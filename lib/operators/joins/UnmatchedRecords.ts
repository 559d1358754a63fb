import { KeyMap } from '../../state/KeyMap';
import type { TimeWindow } from '../../windowing/TimeWindow';

/** The records of one key's window that have been in no pair. */
export interface Unmatched<K, T> {
  readonly key: K;
  readonly window: TimeWindow;
  readonly records: Set<T>;
}

/**
 * What an outer window join still owes, by key and window. It is kept apart from the windows'
 * contents, which triggers and evictors may empty.
 */
export class UnmatchedRecords<K, T> {
  private readonly byKey = new KeyMap<K, Map<string, Unmatched<K, T>>>();
  /** The records of windows that have just merged, until the merged window is known. */
  private merging: Set<T> | undefined;

  /** The records of a window, to add to. Those of the windows just merged become its own. */
  of(key: K, window: TimeWindow): Set<T> {
    let windows = this.byKey.get(key);
    if (!windows) this.byKey.set(key, (windows = new Map()));
    const id = idOf(window);
    let entry = windows.get(id);
    if (!entry) windows.set(id, (entry = { key, window, records: this.merging ?? new Set() }));
    this.merging = undefined;
    return entry.records;
  }

  /** Forgets a window, and returns its records. */
  remove(key: K, window: TimeWindow): Set<T> {
    const records = this.of(key, window);
    const windows = this.byKey.get(key)!;
    windows.delete(idOf(window));
    if (windows.size === 0) this.byKey.delete(key);
    return records;
  }

  /** Forgets a window, and keeps its records for the one that it merges into. */
  merge(key: K, window: TimeWindow): void {
    const earlier = this.merging;
    const records = this.remove(key, window);
    if (earlier) for (const record of records) earlier.add(record);
    this.merging = earlier ?? records;
  }

  all(): Unmatched<K, T>[] {
    return [...this.byKey.values()].flatMap((windows) => [...windows.values()]);
  }
}

function idOf({ start, end }: TimeWindow): string {
  return `${start} ${end}`;
}
