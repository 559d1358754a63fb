import { isObservable, Subscription, type Observable } from 'rxjs';
import { settingsOf, type CheckpointOptions } from '../checkpoints/CheckpointOptions';
import { checkMethods, checkObservable, checkOptions, invalidArgument } from '../engine/arguments';
import { DataStreamError } from '../engine/DataStreamError';
import type { Sink } from '../engine/Sink';
import { chain } from '../engine/Stream';
import { createContext, Task } from '../engine/Task';
import { Wiring } from '../engine/Wiring';
import { checkpointedJob } from './checkpointedJob';
import type { Job } from './Job';

/** The options of `execute`. */
export interface ExecuteOptions {
  /** Cancels the job when it is aborted. */
  readonly signal?: AbortSignal;
  /** Restores the newest checkpoint before the sources start, and takes new ones. */
  readonly checkpoints?: CheckpointOptions;
}

/**
 * Runs streams as one job, starting at once. A fork that several of them share starts only when
 * all listen, so its source is read once. If one stream fails, the others are cancelled.
 *
 * @example
 * const parts$ = numbers$.pipe(split((n) => [n % 2 ? 'odd' : 'even']));
 * await execute([parts$.pipe(select('odd'), print()), parts$.pipe(select('even'), print())]).done;
 */
export function execute(
  streams: Observable<unknown> | readonly Observable<unknown>[],
  options: ExecuteOptions = {},
): Job {
  const all = listOf(streams);
  checkOptions('execute', options, ['signal', 'checkpoints']);
  const { signal, checkpoints } = options;
  if (signal !== undefined) checkMethods('execute', 'signal', signal, ['addEventListener']);
  if (checkpoints !== undefined) {
    return checkpointedJob(all, settingsOf('execute', checkpoints), signal);
  }

  const job = new RunningJob(all.length);
  if (signal) job.cancelOn(signal);
  const wiring = new Wiring();
  wiring.together(() => all.forEach((stream) => job.start(stream, wiring)));
  return { done: job.done, cancel: job.cancel, checkpoint: refuseCheckpoint };
}

function refuseCheckpoint(): Promise<void> {
  const message = 'this job has nowhere to store a checkpoint. Pass { checkpoints: { storage } }.';
  return Promise.reject(new DataStreamError('INVALID_STATE', 'execute', message));
}

function listOf(streams: Parameters<typeof execute>[0]): readonly Observable<unknown>[] {
  if (isObservable(streams)) return [streams];
  if (!Array.isArray(streams) || streams.length === 0) {
    throw invalidArgument('execute', 'streams', 'an Observable or a non-empty array', streams);
  }
  streams.forEach((stream, index) => checkObservable('execute', `streams[${index}]`, stream));
  return streams;
}

class RunningJob {
  readonly done: Promise<void>;
  private readonly lifetime = new Subscription();
  private resolve!: () => void;
  private reject!: (error: unknown) => void;

  constructor(private unfinished: number) {
    this.done = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  readonly cancel = (): void => {
    if (this.lifetime.closed) return;
    this.tearDown(this.lifetime);
    this.resolve();
  };

  cancelOn(signal: AbortSignal): void {
    if (signal.aborted) return this.cancel();
    signal.addEventListener('abort', this.cancel);
    this.lifetime.add(() => signal.removeEventListener('abort', this.cancel));
  }

  start(stream: Observable<unknown>, wiring: Wiring): void {
    const lifetime = new Subscription();
    this.lifetime.add(lifetime);
    const context = { ...createContext(), wiring };
    const end = (): void => {
      this.tearDown(lifetime);
      if (--this.unfinished === 0) this.cancel();
    };
    chain(stream, discard(end), new Task(lifetime, (error) => this.fail(error), context));
  }

  private fail(error: unknown): void {
    this.reject(error);
    this.cancel();
  }

  private tearDown(lifetime: Subscription): void {
    try {
      lifetime.unsubscribe();
    } catch (error) {
      this.fail(error);
    }
  }
}

function discard(end: () => void): Sink<unknown> {
  const ignore = (): void => {};
  const traits = { isReentrant: true, ignoresWatermarks: true };
  return { ...traits, record: ignore, watermark: ignore, idle: ignore, end };
}
