import type { WindowAssigner } from '../WindowAssigner';
import type { Shortcut } from '../WindowSpec';

/**
 * Gives an assigner a faster operator for its default trigger. The mark is on the method, so that
 * an assigner that borrows the rest of this one does not inherit it.
 */
export function withShortcut(faster: Shortcut, assigner: WindowAssigner): WindowAssigner {
  // Only the general operator tells a window function when a window is gone.
  const shortcut: Shortcut = (spec, fn, task) => (fn.release ? undefined : faster(spec, fn, task));
  Object.assign(assigner.assignWindows, { shortcut });
  return assigner;
}
