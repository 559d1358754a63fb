import { DataStreamError } from '../engine/DataStreamError';

/** A place for the checkpoints of one job. */
export interface CheckpointStorage {
  /**
   * Claims the place until `close`. While another job has it, throws a `DataStreamError` with the
   * code `CHECKPOINT_LOCKED`.
   */
  open(): CheckpointStore | PromiseLike<CheckpointStore>;
}

/** An open storage. Calls come one at a time, and each may return a promise. */
export interface CheckpointStore {
  /** The ids of the stored checkpoints, in any order. */
  list(): readonly number[] | PromiseLike<readonly number[]>;
  /** A fresh structured clone of what was written. Throws if that is damaged. */
  read(id: number): unknown;
  /** Stores `checkpoint` durably, whole or not at all. The job never touches it again. */
  write(id: number, checkpoint: object): void | PromiseLike<void>;
  remove(id: number): void | PromiseLike<void>;
  close(): void | PromiseLike<void>;
}

export function storageLocked(storage: string, place: string, owner = 'another job'): Error {
  const message = `${place} is in use by ${owner}. Stop that, or give each job its own storage.`;
  return new DataStreamError('CHECKPOINT_LOCKED', storage, message);
}
