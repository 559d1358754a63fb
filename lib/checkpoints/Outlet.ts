import { DataStreamError } from '../engine/DataStreamError';
import { MAX_BUFFERED } from '../engine/limits';
import type { Sink, Timestamp } from '../engine/Sink';
import type { Checkpoint } from './Checkpoint';
import type { ClassRegistry } from './ClassRegistry';
import { StateCopier } from './StateCopier';

const NAME = 'checkpointed';

/**
 * Where a job's output leaves it. A subscriber may go in the middle of a record, whose other results
 * are then in no operator's state. They are saved here, and the next run emits them first.
 */
export class Outlet<T> implements Sink<T> {
  readonly ignoresWatermarks: boolean | undefined;
  private readonly undelivered: (readonly [T, Timestamp])[] = [];
  private isClosed = false;

  /** Without `out`, the output is not wanted. `end` is called once for each stream of the job. */
  constructor(
    private readonly out: Sink<T> | undefined,
    private readonly registry: ClassRegistry,
    readonly end: () => void,
  ) {
    this.ignoresWatermarks = out ? out.ignoresWatermarks : true;
  }

  record(value: T, timestamp: Timestamp): void {
    if (this.isClosed) this.holdBack(value, timestamp);
    else this.out?.record(value, timestamp);
  }

  watermark(time: number): void {
    this.out?.watermark(time);
  }

  idle(isIdle: boolean): void {
    this.out?.idle(isIdle);
  }

  close(): void {
    this.isClosed = true;
  }

  save(): Pick<Checkpoint, 'undelivered'> {
    if (this.undelivered.length === 0) return {};
    const copier = new StateCopier(NAME, this.registry);
    return { undelivered: { data: copier.copy(this.undelivered), classes: copier.classes } };
  }

  redeliver({ undelivered }: Checkpoint): void {
    if (!undelivered || !this.out) return;
    for (const [value, timestamp] of this.registry.revive(NAME, undelivered)) {
      this.record(value as T, timestamp);
    }
  }

  private holdBack(value: T, timestamp: Timestamp): void {
    if (!this.out || this.undelivered.push([value, timestamp]) <= MAX_BUFFERED) return;
    const message = `more than ${MAX_BUFFERED} results came after the subscriber had left.`;
    throw new DataStreamError('LIMIT_EXCEEDED', NAME, message);
  }
}
