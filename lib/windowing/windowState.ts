import type { OperatorState } from '../engine/OperatorState';
import type { SavedTimers } from '../time/TimerQueue';
import type { Timers } from '../time/Timers';
import type { OpenWindow, OpenWindows } from './OpenWindows';
import type { TimeWindow } from './TimeWindow';

type SavedWindow<W> = readonly [
  window: W,
  hasContents: boolean,
  contents: unknown,
  hasNews: boolean,
  triggerState: unknown,
  eventTimers: SavedTimers,
  processingTimers: SavedTimers,
];

/** What a `WindowOperator` puts in a checkpoint: for each key, its open windows. */
export function windowState<K, W extends TimeWindow>(
  kind: string,
  windows: OpenWindows<K, W>,
  timers: Timers<OpenWindow<K, W>>,
): OperatorState<never, SavedWindow<W>[]> {
  const save = (open: OpenWindow<K, W>): SavedWindow<W> => [
    open.window,
    open.hasContents,
    open.contents,
    open.hasNews,
    open.triggerState,
    timers.saveOwned('event', open),
    timers.saveOwned('processing', open),
  ];
  const restore = (key: K, saved: SavedWindow<W>): void => {
    const [window, hasContents, contents, hasNews, triggerState, event, processing] = saved;
    const open = windows.open(key, window);
    Object.assign(open, { hasContents, contents, hasNews, triggerState });
    timers.restoreOwned(open, event, processing);
  };
  return {
    kind,
    freshDepth: 2,
    *saveKeys() {
      for (const ofKey of windows.lists()) yield [ofKey[0].key, ofKey.map(save)];
    },
    restoreKeys(saved) {
      for (const [key, ofKey] of saved) for (const window of ofKey) restore(key as K, window);
    },
  };
}
