import { unexpectedElement } from '../../engine/DataStreamError';
import type { PaneLabel } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';

/** What `aggregate` emits after a window. */
export interface WindowResult<K, V> extends PaneLabel<K> {
  readonly value: V;
}

export function checkWindowResult(operator: string, result: WindowResult<unknown, unknown>): void {
  if (Number.isFinite(result?.window?.end) && 'value' in result) return;
  throw unexpectedElement(operator, result, `Put a time window and aggregate before ${operator}.`);
}

/** Orders windows as they fire. */
export function compareWindows(a: TimeWindow, b: TimeWindow): number {
  return a.end - b.end || a.start - b.start;
}

/** Where `window` is, or belongs, among `items` in the order of their windows. */
export function placeOf(items: readonly { window: TimeWindow }[], window: TimeWindow): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareWindows(items[middle].window, window) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether there is an `item`, and it belongs to `window`. */
export function isFor(item: { window: TimeWindow } | undefined, window: TimeWindow): boolean {
  return item !== undefined && compareWindows(item.window, window) === 0;
}
