import type { OperatorState } from '../../engine/OperatorState';
import type { KeyMap } from '../../state/KeyMap';
import { TimerOwner, type SavedTimers } from '../../time/TimerQueue';
import type { Timers } from '../../time/Timers';
import { forEachBetween, insert, leaf, type TimeTree } from './timeTree';

/** One key's records that may still find a partner. */
export class Buffers<K> extends TimerOwner {
  left: TimeTree<unknown> = undefined;
  right: TimeTree<unknown> = undefined;

  constructor(readonly key: K) {
    super();
  }
}

/** Records in order of time: for each its value, its timestamp and whether it has had a partner. */
type SavedSide = readonly unknown[];

type SavedBuffers = readonly [left: SavedSide, right: SavedSide, timers: SavedTimers];

/** What an interval join puts in a checkpoint. */
export function buffersState<K>(
  kind: string,
  byKey: KeyMap<K, Buffers<K>>,
  timers: Timers<Buffers<K>>,
): OperatorState<never, SavedBuffers> {
  return {
    kind,
    freshDepth: 2,
    *saveKeys() {
      for (const buffers of byKey.values()) {
        const { key, left, right } = buffers;
        yield [key, [saveSide(left), saveSide(right), timers.saveOwned('event', buffers)]];
      }
    },
    restoreKeys(saved) {
      for (const [key, [left, right, eventTimers]] of saved) {
        const buffers = new Buffers(key as K);
        buffers.left = restoreSide(left);
        buffers.right = restoreSide(right);
        timers.restoreOwned(buffers, eventTimers, null);
        byKey.set(buffers.key, buffers);
      }
    },
  };
}

function saveSide(tree: TimeTree<unknown>): SavedSide {
  const saved: unknown[] = [];
  forEachBetween(tree, -Infinity, Infinity, ({ value, timestamp, isMatched }) =>
    saved.push(value, timestamp, isMatched),
  );
  return saved;
}

function restoreSide(saved: SavedSide): TimeTree<unknown> {
  let tree: TimeTree<unknown>;
  for (let at = 0; at < saved.length; at += 3) {
    const node = leaf(saved[at], saved[at + 1] as number);
    node.isMatched = saved[at + 2] as boolean;
    tree = insert(tree, node);
  }
  return tree;
}
