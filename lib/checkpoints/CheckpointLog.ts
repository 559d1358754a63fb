import { DataStreamError, show, type ErrorCode } from '../engine/DataStreamError';
import { FORMAT_VERSION, type Checkpoint } from './Checkpoint';
import type { CheckpointSettings } from './CheckpointOptions';
import type { CheckpointStore } from './CheckpointStorage';
import { wait, type Steps } from './eagerly';

/** A job that has just been stopped needs a moment to write its last checkpoint. */
const LOCK_PATIENCE_MILLIS = 2000;
const LOCK_RETRY_MILLIS = 20;

/** The sequence of checkpoints in a storage: which to restore, and which to keep. */
export class CheckpointLog {
  /** The id of the next checkpoint. */
  nextId = 1;
  private store: CheckpointStore | undefined;
  /** The checkpoints that are not known to be damaged, oldest first. */
  private sound: number[] = [];
  private readonly damaged: number[] = [];

  constructor(private readonly settings: CheckpointSettings) {}

  /** Claims the storage, and gives the newest checkpoint that can be read, if there are any. */
  *open(): Steps<Checkpoint | undefined> {
    try {
      this.store = yield* this.claim();
      this.sound = [...(yield* wait(this.store.list()))].sort((a, b) => a - b);
    } catch (cause) {
      if (codeOf(cause)) throw cause;
      throw this.error('CHECKPOINT_FAILED', 'the storage could not be opened', cause);
    }
    this.nextId = (this.sound.at(-1) ?? 0) + 1;
    return this.sound.length > 0 ? yield* this.readNewest(this.store) : undefined;
  }

  *append(checkpoint: Checkpoint): Steps {
    try {
      yield this.store!.write(checkpoint.id, checkpoint);
    } catch (cause) {
      if (codeOf(cause)) throw cause;
      throw this.error('CHECKPOINT_FAILED', `checkpoint ${checkpoint.id} was not stored`, cause);
    }
    this.sound.push(this.nextId++);
  }

  *prune(): Steps {
    const surplus = this.sound.splice(0, Math.max(this.sound.length - this.settings.keep, 0));
    for (const id of [...this.damaged.splice(0), ...surplus]) {
      try {
        yield this.store!.remove(id);
      } catch (cause) {
        const problem = `the old checkpoint ${id} was not removed`;
        this.settings.onWarning(this.error('CHECKPOINT_FAILED', problem, cause));
      }
    }
  }

  *close(): Steps {
    yield this.store?.close();
  }

  private *claim(): Steps<CheckpointStore> {
    for (let waited = 0; ;) {
      try {
        return yield* wait(this.settings.storage.open());
      } catch (error) {
        if (codeOf(error) !== 'CHECKPOINT_LOCKED' || waited >= LOCK_PATIENCE_MILLIS) throw error;
      }
      // Uneven, so that two jobs that start together do not keep each other out for ever.
      const delay = LOCK_RETRY_MILLIS * (0.5 + Math.random());
      yield new Promise((resolve) => setTimeout(resolve, delay));
      waited += delay;
    }
  }

  private *readNewest(store: CheckpointStore): Steps<Checkpoint> {
    const causes: unknown[] = [];
    for (const id of [...this.sound].reverse()) {
      let checkpoint: Checkpoint;
      try {
        checkpoint = checkShape(id, yield store.read(id));
      } catch (cause) {
        causes.push(cause);
        this.damaged.push(this.sound.pop()!);
        continue;
      }
      if (checkpoint.version > FORMAT_VERSION) {
        const problem = `checkpoint ${id} has format ${checkpoint.version}, which needs a newer rxjs-datastream`;
        throw this.error('CHECKPOINT_MISMATCH', problem);
      }
      causes.forEach((cause, i) => {
        const problem = `going back to checkpoint ${id}, because ${this.damaged[i]} is damaged`;
        this.settings.onWarning(this.error('CHECKPOINT_DAMAGED', problem, cause));
      });
      return checkpoint;
    }
    const problem = 'no checkpoint can be read. Empty the storage to start afresh. The newest';
    throw this.error('CHECKPOINT_DAMAGED', problem, causes[0]);
  }

  private error(code: ErrorCode, problem: string, cause?: unknown): DataStreamError {
    const message = cause === undefined ? `${problem}.` : `${problem}: ${reasonOf(cause)}`;
    return new DataStreamError(code, this.settings.operator, message, { cause });
  }
}

export function reasonOf(cause: unknown): string {
  return (cause as Partial<Error> | undefined)?.message ?? show(cause);
}

/** Not `instanceof`, since a storage may come from the other of the ESM and CommonJS builds. */
function codeOf(error: unknown): ErrorCode | undefined {
  const { name, code } = Object(error) as Partial<DataStreamError>;
  return name === 'DataStreamError' ? code : undefined;
}

function checkShape(id: number, stored: unknown): Checkpoint {
  const checkpoint = Object(stored) as Checkpoint;
  const { version, plan, operators } = checkpoint;
  const isWhole = checkpoint.id === id && Array.isArray(plan) && operators instanceof Map;
  if (version > FORMAT_VERSION || (version === FORMAT_VERSION && isWhole)) return checkpoint;
  throw new Error(`the storage gave ${show(stored)}, which is not checkpoint ${id}.`);
}
