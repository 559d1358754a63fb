import type { StreamNode } from '../../../engine/StreamNode';

/** The operators that can run in many subtasks side by side, whatever the records' keys. */
const RECORD_BY_RECORD = [
  ...['map', 'filter', 'flatMap', 'project', 'process', 'asyncMap', 'assignTimestamps'],
  ...['split', 'select', 'getSideOutput', 'union', 'print', 'addSink', 'watch', 'rxjs'],
];

/** Flink's subtasks take the place of worker threads. */
const SUBTASK_MAPPERS = ['perSubtask', 'inWorkers'];

export function isRecordByRecord({ name, connector }: StreamNode): boolean {
  return connector !== undefined || RECORD_BY_RECORD.includes(name);
}

export function emitsSubtasks({ name, createRoute }: StreamNode): boolean {
  return createRoute !== undefined || SUBTASK_MAPPERS.includes(name);
}

export function takesSubtasks({ name }: StreamNode): boolean {
  return name === 'gather' || SUBTASK_MAPPERS.includes(name);
}
