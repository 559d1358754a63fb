import type { OperatorState } from '../../engine/OperatorState';
import { keyedState, type SavedEntry } from '../../state/keyedState';
import type { Declaration, KeyedStore } from '../../state/KeyedStore';
import { KeyMap } from '../../state/KeyMap';

export type WindowKey<K> = [key: K, start: number, end: number];

type SavedWindow = readonly [start: number, end: number, states: SavedEntry[0]];

/** Saves `windowState` under the records' key, so that it follows its window to another subtask. */
export function perWindowState<K>(
  store: KeyedStore<WindowKey<K>>,
): OperatorState<readonly Declaration[], SavedWindow[]> {
  const byWindow = keyedState(store);
  return {
    ...byWindow,
    kind: 'window state',
    freshDepth: 4,
    saveKeys() {
      const byKey = new KeyMap<K, SavedWindow[]>();
      for (const [windowKey, [states]] of byWindow.saveKeys()) {
        const [key, start, end] = windowKey as WindowKey<K>;
        const windows = byKey.get(key);
        if (windows) windows.push([start, end, states]);
        else byKey.set(key, [[start, end, states]]);
      }
      return byKey;
    },
    restoreKeys(saved) {
      for (const [key, windows] of saved) {
        byWindow.restoreKeys(
          windows.map(([start, end, states]) => [
            [key, start, end],
            [states, null, null],
          ]),
        );
      }
    },
  };
}
