import type { Snapshot } from '../../checkpoints/Checkpoint';
import type { SubtaskInfo } from '../../engine/StreamNode';
import type { Batch } from '../stage/Batch';
import type { Failure } from '../stage/Failure';

// The field `datastream` tells these messages from any that the user posts on the same port.

/** What both sides send. Each batch is answered with a credit once it has been handled. */
type Flow =
  { readonly datastream: 'batch'; readonly batch: Batch } | { readonly datastream: 'credit' };

export type ToWorker =
  | Flow
  | Start
  /** Asks for `ready` again, for a worker that was started before anyone listened to it. */
  | { readonly datastream: 'hello' }
  /** Answered with `snapshot` and then `prepared`. */
  | { readonly datastream: 'barrier'; readonly checkpointId: number }
  | { readonly datastream: 'commit'; readonly checkpointId: number }
  | { readonly datastream: 'stop' };

export interface Start {
  readonly datastream: 'start';
  readonly subtask: SubtaskInfo;
  readonly batchSize: number;
  readonly hasEventTime: { readonly input: boolean; readonly output: boolean };
  readonly checkpoints?: {
    readonly isRoutedByKey: boolean;
    readonly restore?: readonly Snapshot[];
  };
}

export type FromWorker =
  | Flow
  | { readonly datastream: 'ready'; readonly lifeline?: string }
  | { readonly datastream: 'snapshot'; readonly snapshot: Snapshot }
  | { readonly datastream: 'prepared' | 'committed' }
  | { readonly datastream: 'failure'; readonly failure: Failure };
