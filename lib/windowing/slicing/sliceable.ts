import type { WindowAssigner } from '../WindowAssigner';
import type { Shortcut } from '../WindowSpec';
import type { Periods } from './Periods';
import { SlicedWindowOperator } from './SlicedWindowOperator';

/**
 * Lets windows of the shape `periods` run on slices. The mark is on the method, so that an assigner
 * that borrows the rest of this one does not inherit it.
 */
export function sliceable(periods: Periods, assigner: WindowAssigner): WindowAssigner {
  const shortcut: Shortcut = (spec, fn, task) =>
    fn.release || (periods.overlap && !fn.mergesFreely)
      ? undefined
      : new SlicedWindowOperator(spec, periods, fn, task);
  Object.assign(assigner.assignWindows, { shortcut });
  return assigner;
}
