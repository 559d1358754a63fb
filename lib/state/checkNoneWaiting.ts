import { DataStreamError } from '../engine/DataStreamError';

/** Refuses another parallelism while `count` records wait that no key assigns to a subtask. */
export function checkNoneWaiting(operator: string, count: number): void {
  if (count === 0) return;
  const message =
    `the checkpoint holds ${count} waiting records, which cannot move to other subtasks. ` +
    'Restore at the same parallelism, and take a checkpoint once they have left.';
  throw new DataStreamError('CHECKPOINT_MISMATCH', operator, message);
}
