import type { Observable } from 'rxjs';
import type { Signals, Sink } from '../../engine/Sink';
import { chain } from '../../engine/Stream';
import { hasEventTime } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { WatermarkValve } from '../../engine/WatermarkValve';
import { checkSubtask, subtaskCountOf, type Subtask } from './Subtask';

/** What an operator does with the subtasks that it reads. */
export interface SubtaskReader<T> {
  /** Gives the sink for a subtask. That sink must pass its signals on to `merged`. */
  open(subtask: Subtask<T>, merged: Signals): Sink<T>;
  /** Called when no more subtasks will come. */
  seal?(): void;
}

/**
 * Chains every subtask of `source` in `task`, and tells `out` their least watermark and end. That
 * starts when the result is called.
 */
export function mergeSubtasks<T>(
  operator: string,
  source: Observable<Subtask<T>>,
  out: Signals,
  task: Task,
  reader: SubtaskReader<T>,
): () => void {
  // Subtasks must be joined as they come, so they cannot wait in the mailbox behind records.
  const outerTask = task.child();
  const valve = new WatermarkValve(
    {
      watermark: (time) => out.watermark(time),
      idle: (isIdle) => out.idle(isIdle),
      end: () => {
        // Subtasks can all end before their source does, by `take` for one.
        outerTask.close();
        out.end();
      },
    },
    'channels',
  );
  task.keep(valve);
  let awaited = subtaskCountOf(source) ?? Infinity;

  const seal = (): void =>
    task.run(() => {
      reader.seal?.();
      valve.seal();
    });
  const outer: Sink<Subtask<T>> = {
    record: (subtask) => {
      checkSubtask(operator, subtask);
      chain(subtask, reader.open(subtask, valve.addInput(hasEventTime(subtask))), task);
      if (--awaited === 0) seal();
    },
    ignoresWatermarks: true,
    watermark: () => {},
    idle: () => {},
    end: () => {
      if (awaited > 0) seal();
    },
  };
  return () => task.context.wiring.together(() => chain(source, outer, outerTask));
}
