import type { Snapshot } from '../../checkpoints/Checkpoint';
import { refusal } from '../../checkpoints/OperatorIds';
import { DataStreamError } from '../../engine/DataStreamError';
import type { OperatorState } from '../../engine/OperatorState';
import { readBatch, type Batch } from '../stage/Batch';
import type { WorkerOperator } from './WorkerOperator';

interface SavedWorker {
  /** One, except after `redistribute`: the worker itself picks its keys from those of all. */
  readonly snapshots: readonly Snapshot[];
  /** The input that came between the barrier and the cut. */
  readonly inFlight: readonly Batch[];
}

/** A worker's part in checkpoints. The worker lives until `dispose`, to serve the last one. */
export class WorkerState implements OperatorState<SavedWorker> {
  readonly kind = 'worker';
  restored: SavedWorker | undefined;
  private prepared: Promise<void> | undefined;

  constructor(
    private readonly operator: WorkerOperator,
    readonly depth: number,
  ) {}

  align(checkpointId: number): Promise<void> {
    const { link } = this.operator;
    const answered = link.expect('snapshot');
    this.prepared = link.expect('prepared');
    // If the checkpoint is given up, nobody asks for it.
    this.prepared.catch(() => {});
    this.operator.sendBarrier(checkpointId);
    return answered;
  }

  save(): SavedWorker {
    const { snapshot } = this.operator;
    if (snapshot) return { snapshots: [snapshot], inFlight: this.operator.heldInput() };
    throw refusal('perWorker', 'a stage that is itself hosted cannot save workers of its own.');
  }

  restore(saved: SavedWorker): void {
    this.restored = saved;
  }

  /** Sends the restored input again, less its end, because a restored source ends again. */
  replay(): void {
    const sink = { ...this.operator.input, end: () => {} };
    for (const batch of this.restored?.inFlight ?? []) readBatch(batch, [sink]);
    this.restored = undefined;
  }

  redistribute(saved: readonly SavedWorker[]): SavedWorker {
    const waiting = saved.flatMap(({ inFlight }) => inFlight.flatMap(({ values }) => values));
    if (waiting.length === 0) {
      return { snapshots: saved.flatMap(({ snapshots }) => snapshots), inFlight: [] };
    }
    const message =
      `its parallelism cannot change, because the checkpoint holds ${waiting.length} records ` +
      `on their way to a worker. Restore it with ${saved.length} workers and cancel that job first.`;
    throw new DataStreamError('CHECKPOINT_MISMATCH', 'perWorker', message);
  }

  prepare(): Promise<void> | undefined {
    // Not at once: sinks downstream must be prepared before any later output reaches them.
    queueMicrotask(() => this.operator.resume());
    return this.prepared;
  }

  commit(checkpointId: number): Promise<void> {
    const { link } = this.operator;
    const committed = link.expect('committed');
    link.post({ datastream: 'commit', checkpointId });
    return committed;
  }

  async dispose(): Promise<void> {
    await this.operator.link.terminate();
  }
}
