import type { OperatorState } from '../../engine/OperatorState';
import { KeyMap } from '../../state/KeyMap';
import type { TimeWindow } from '../../windowing/TimeWindow';

/** The records of one key's window that have been in no pair. */
export interface Unmatched<K, T> {
  readonly key: K;
  readonly window: TimeWindow;
  readonly records: Set<T>;
}

/** Records are told apart by identity, so one that the window still holds is saved as its place. */
type SavedWindow<T> = readonly [window: TimeWindow, records: readonly (T | number)[]];

/**
 * What an outer window join still owes, by key and window. It is kept apart from the windows'
 * contents, which triggers and evictors may empty.
 */
export class UnmatchedRecords<K, T extends object> {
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

  /** For checkpoints. `heldBy` gives a window's contents, which must be restored first. */
  state(
    kind: string,
    heldBy: (key: K, window: TimeWindow) => readonly T[],
  ): OperatorState<never, SavedWindow<T>[]> {
    const save = ({ key, window, records }: Unmatched<K, T>): SavedWindow<T> => {
      const places = new Map(heldBy(key, window).map((record, place) => [record, place]));
      return [window, Array.from(records, (record) => places.get(record) ?? record)];
    };
    const restore = (key: K, [window, saved]: SavedWindow<T>): void => {
      const [records, held] = [this.of(key, window), heldBy(key, window)];
      for (const each of saved) records.add(typeof each === 'number' ? held[each] : each);
    };
    return {
      kind,
      saveKeys: () =>
        Array.from(this.byKey, ([key, windows]) => [key, Array.from(windows.values(), save)]),
      restoreKeys(saved) {
        for (const [key, windows] of saved) for (const window of windows) restore(key as K, window);
      },
    };
  }
}

function idOf({ start, end }: TimeWindow): string {
  return `${start} ${end}`;
}
