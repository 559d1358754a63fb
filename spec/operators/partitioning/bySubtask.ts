import { mergeMap, toArray, type Observable } from 'rxjs';
import type { Subtask } from 'rxjs-datastream';
import { collect } from '../../support/collect';

/** The records of each subtask of a synchronous stream, by index. */
export function bySubtask<T>(subtasks: Observable<Subtask<T>>) {
  const records: T[][] = [];
  const read = (subtask: Subtask<T>) => subtask.pipe(toArray());
  collect(subtasks.pipe(mergeMap(read, ({ index }, values) => (records[index] = values))));
  return records;
}
