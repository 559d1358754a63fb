/** Streams that run, fail and stop together. */
export interface Job {
  /**
   * Resolves when all streams have completed or the job is cancelled, and the last checkpoint is
   * stored. Rejects if a stream or a checkpoint fails.
   */
  readonly done: Promise<void>;
  /** Unsubscribes from all streams. Open windows do not fire. */
  cancel(): void;
  /** Takes a checkpoint, and resolves when it is stored and the sinks have committed. */
  checkpoint(): Promise<void>;
}
