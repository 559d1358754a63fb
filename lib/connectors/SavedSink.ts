import { DataStreamError } from '../engine/DataStreamError';
import type { Timestamp } from '../engine/Sink';

export type SinkInput<T> =
  | readonly [kind: 'record', value: T, timestamp: Timestamp]
  | readonly [kind: 'watermark', time: number]
  | readonly [kind: 'idle', isIdle: boolean]
  | readonly [kind: 'end'];

export interface SavedSink<T> {
  readonly watermark: number;
  /** The record that was being written, and the input behind it. */
  readonly unwritten: readonly SinkInput<T>[];
  readonly state: unknown;
}

/** For another parallelism. Nothing tells which new subtask an unwritten record belongs to. */
export function mergeSavedSinks<T>(saved: readonly SavedSink<T>[]): SavedSink<T> {
  if (saved.some(({ unwritten }) => unwritten.some(([kind]) => kind === 'record'))) {
    const message =
      'its parallelism cannot change while the checkpoint holds unwritten records. ' +
      'Run at the old parallelism until they are written.';
    throw new DataStreamError('CHECKPOINT_MISMATCH', 'addSink', message);
  }
  const watermark = saved.reduce((least, each) => Math.min(least, each.watermark), Infinity);
  return { watermark, unwritten: [], state: undefined };
}
