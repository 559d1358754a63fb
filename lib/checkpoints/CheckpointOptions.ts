import type { Observable, SchedulerLike } from 'rxjs';
import {
  checkCount,
  checkFunction,
  checkMethods,
  checkObservable,
  checkOptions,
  invalidArgument,
} from '../engine/arguments';
import type { DataStreamError } from '../engine/DataStreamError';
import { schedulerOf, type SchedulerOption } from '../time/Alarm';
import { positiveMillis, type Duration } from '../time/Duration';
import type { CheckpointStorage } from './CheckpointStorage';
import { ClassRegistry, type Classes } from './ClassRegistry';

/** The options of `checkpointed`, and of the checkpoints of `execute`. */
export interface CheckpointOptions extends SchedulerOption {
  readonly storage: CheckpointStorage;
  /** From the end of one checkpoint to the next. Defaults to `'10s'`; `Infinity` means never. */
  readonly interval?: Duration;
  /** Each value asks for a checkpoint. */
  readonly trigger?: Observable<unknown>;
  /** How many checkpoints stay in the storage. Defaults to 3. */
  readonly keep?: number;
  /** The classes whose instances may be saved, such as `{ Money }`. */
  readonly classes?: Classes;
  /** The ids of operators whose saved state is to be given up, as errors name them. */
  readonly discard?: readonly string[];
  /** Called when a checkpoint is stored and the sinks have committed. */
  readonly onCheckpoint?: (checkpoint: CheckpointInfo) => void;
  /** Told of trouble that no subscriber hears of. Defaults to `console.warn`. */
  readonly onWarning?: (warning: DataStreamError) => void;
}

/** What `onCheckpoint` is told of a stored checkpoint. */
export interface CheckpointInfo {
  /** Rises by one with each checkpoint, also across restarts. */
  readonly id: number;
  /** For how many milliseconds the pipeline stood still while its state was copied. */
  readonly pause: number;
}

/** The options, checked and complete. */
export interface CheckpointSettings extends Pick<CheckpointOptions, 'trigger' | 'onCheckpoint'> {
  /** `checkpointed` or `execute`. */
  readonly operator: string;
  readonly storage: CheckpointStorage;
  readonly interval: number;
  readonly keep: number;
  readonly registry: ClassRegistry;
  readonly discard: readonly string[];
  readonly scheduler: SchedulerLike;
  readonly onWarning: (warning: DataStreamError) => void;
}

export function settingsOf(operator: string, options: CheckpointOptions): CheckpointSettings {
  checkOptions(operator, options, [
    'storage',
    'interval',
    'trigger',
    'keep',
    'classes',
    'discard',
    'onCheckpoint',
    'onWarning',
    'scheduler',
  ]);
  const { storage, interval = '10s', trigger, keep = 3, discard = [], onCheckpoint } = options;
  const { onWarning = (warning) => console.warn(warning.message) } = options;
  checkMethods(operator, 'storage', storage, ['open']);
  checkCount(operator, 'keep', keep);
  checkFunction(operator, 'onWarning', onWarning);
  if (trigger !== undefined) checkObservable(operator, 'trigger', trigger);
  if (onCheckpoint !== undefined) checkFunction(operator, 'onCheckpoint', onCheckpoint);
  if (!Array.isArray(discard) || discard.some((id) => typeof id !== 'string')) {
    throw invalidArgument(operator, 'discard', 'an array of operator ids', discard);
  }
  return {
    ...{ operator, storage, trigger, keep, discard, onCheckpoint, onWarning },
    interval: interval === Infinity ? interval : positiveMillis(operator, 'interval', interval),
    registry: new ClassRegistry(operator, options.classes),
    scheduler: schedulerOf(operator, options),
  };
}
