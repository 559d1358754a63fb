import type { OperatorFunction } from 'rxjs';
import { checkCount, checkMethods, checkOptions, invalidArgument } from '../../engine/arguments';
import { unexpectedElement } from '../../engine/DataStreamError';
import { MAX_BUFFERED, MAX_WINDOWS_PER_RECORD } from '../../engine/limits';
import { oneInput } from '../../engine/operator';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowAssigner } from '../../windowing/WindowAssigner';
import { FillOperator } from './FillOperator';
import { compareWindows, type WindowResult } from './WindowResult';

const NAME = 'fillEmptyWindows';

/** The options of `fillEmptyWindows`. */
export interface FillOptions extends SchedulerOption {
  /** The most empty windows in a row for one key, which is then freed. Defaults to 1000. */
  readonly maxWindows?: number;
}

/**
 * Adds a result of `emptyValue` for each window in which a key had no record, from the key's first
 * result on: as time passes the window, or ahead of the key's next result. The end of input adds
 * none. `assigner` is that of the window before, and is tumbling, sliding or calendar.
 *
 * @example
 * const minutes = tumbling('1m');
 * clicks$.pipe(windowAll(minutes), aggregate(agg.count()), fillEmptyWindows(minutes, 0));
 */
export function fillEmptyWindows<K, V, Empty = V>(
  assigner: WindowAssigner,
  emptyValue: Empty,
  options: FillOptions = {},
): OperatorFunction<WindowResult<K, V>, WindowResult<K, V | Empty>> {
  checkMethods(NAME, 'the assigner', assigner, ['assignWindows']);
  if (assigner.mergeWindows || assigner.time === 'none') {
    throw invalidArgument(NAME, 'the assigner', 'tumbling, sliding or calendar', assigner);
  }
  checkOptions(NAME, options, ['maxWindows', 'scheduler']);
  const { maxWindows = 1000 } = options;
  checkCount(NAME, 'maxWindows', maxWindows, MAX_BUFFERED);
  const spec = {
    domain: assigner.time,
    windowAfter: successorIn(assigner),
    emptyValue,
    maxWindows,
    scheduler: schedulerOf(NAME, options),
  };
  return oneInput(NAME, (out, task) => new FillOperator<K, V | Empty>(spec, out, task));
}

function successorIn(assigner: WindowAssigner): (window: TimeWindow) => TimeWindow {
  // Keys move in step, so most ask about the same window as the one before.
  let latest: { window: TimeWindow; next: TimeWindow } | undefined;
  return (window) => {
    if (!latest || compareWindows(latest.window, window) !== 0) {
      latest = { window, next: findNext(assigner, window) };
    }
    return latest.next;
  };
}

function findNext(assigner: WindowAssigner, window: TimeWindow): TimeWindow {
  const isOwn = assigner
    .assignWindows(undefined, window.start)
    .some((own) => compareWindows(own, window) === 0);
  // Sliding windows may leave gaps, and steps of one size cannot jump over the next window.
  for (let step = 0; isOwn && step < MAX_WINDOWS_PER_RECORD; step++) {
    const found = assigner.assignWindows(
      undefined,
      window.end + step * (window.end - window.start),
    );
    if (found.length > 0) return found.reduce((a, b) => (a.end <= b.end ? a : b));
  }
  const cure = `The assigner has no window that follows it. Give ${NAME} the one that window has.`;
  throw unexpectedElement(NAME, window, cure);
}
