import { isObservable, type GroupedObservable, type Observable } from 'rxjs';
import type { Signals, Sink, Timestamp } from '../../engine/Sink';
import { chain } from '../../engine/Stream';
import type { Task } from '../../engine/Task';

export interface GroupHandler<K, T> {
  /** Returns what takes the records of a new group. */
  openGroup(key: K): (value: T, timestamp: Timestamp) => void;
  /** Takes an element that is not a group. */
  onOther(element: unknown, timestamp: Timestamp): void;
}

/** Merges the groups that `source` emits, as `mergeMap` would. The end waits for all of them. */
export function chainGroups<K, T>(
  source: Observable<unknown>,
  out: Signals,
  task: Task,
  handler: GroupHandler<K, T>,
): void {
  let unfinished = 1;
  const finishOne = (): void => {
    if (--unfinished === 0) out.end();
  };
  const outer: Sink<unknown> = {
    record(element, timestamp) {
      if (!isGroup<K, T>(element)) return task.run(() => handler.onOther(element, timestamp));
      unfinished++;
      const record = handler.openGroup(element.key);
      chain(
        element,
        { record, watermark() {}, idle() {}, end: finishOne, ignoresWatermarks: true },
        task,
      );
    },
    watermark: (time) => task.run(() => out.watermark(time)),
    idle: (isIdle) => task.run(() => out.idle(isIdle)),
    end: () => task.run(finishOne),
  };
  // A group must be joined before its first record, so it cannot wait in the mailbox of `task`.
  chain(source, outer, task.child());
}

function isGroup<K, T>(element: unknown): element is GroupedObservable<K, T> {
  return isObservable(element) && 'key' in element;
}
