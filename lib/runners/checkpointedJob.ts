import type { Observable } from 'rxjs';
import type { CheckpointSettings } from '../checkpoints/CheckpointOptions';
import { Coordinator } from '../checkpoints/Coordinator';
import { createContext } from '../engine/Task';
import type { Job } from './Job';

/** Runs streams under a coordinator of checkpoints. */
export function checkpointedJob(
  streams: readonly Observable<unknown>[],
  settings: CheckpointSettings,
  signal: AbortSignal | undefined,
): Job {
  const coordinator = new Coordinator(streams, settings, createContext());
  const cancel = (): void => coordinator.stop();
  signal?.addEventListener('abort', cancel);
  if (signal?.aborted) cancel();
  const done = new Promise<void>((complete, error) => coordinator.start({ complete, error }));
  return {
    done: done.finally(() => signal?.removeEventListener('abort', cancel)),
    cancel,
    checkpoint: () => coordinator.checkpoint(),
  };
}
