import type { StreamNode } from '../../../engine/StreamNode';

// An operator in none of these lists gets one subtask, which is right for any.

/** These can run in many subtasks side by side, whatever the records' keys. */
const RECORD_BY_RECORD = [
  ...['map', 'filter', 'flatMap', 'project', 'process', 'asyncMap', 'assignTimestamps'],
  ...['split', 'select', 'getSideOutput', 'union', 'print', 'addSink', 'watch', 'rxjs'],
];

/** These may follow `keyBy`, and then treat each key apart. */
const KEY_BY_KEY = [
  ...['reduce', 'fold', 'sum', 'min', 'max', 'minBy', 'maxBy', 'aggregate', 'keyedProcess'],
  ...['window', 'countWindow', 'apply', 'processWindow', 'trailing'],
  ...['connect', 'coMap', 'coFlatMap', 'coProcess', 'broadcastProcess'],
];

export function isRecordByRecord({ name, connector }: StreamNode): boolean {
  return connector !== undefined || RECORD_BY_RECORD.includes(name);
}

export function isKeyByKey({ name }: StreamNode): boolean {
  return KEY_BY_KEY.includes(name);
}

export function isUnkeyedWindow({ name }: StreamNode): boolean {
  return name === 'windowAll' || name === 'countWindowAll';
}

export function emitsSubtasks({ name, createRoute }: StreamNode): boolean {
  return createRoute !== undefined || name === 'perSubtask';
}

export function takesSubtasks({ name }: StreamNode): boolean {
  return name === 'gather' || name === 'perSubtask';
}
