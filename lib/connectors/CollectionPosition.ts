import { DataStreamError } from '../engine/DataStreamError';
import type { OperatorState } from '../engine/OperatorState';
import { Relay, type Sink } from '../engine/Sink';
import type { Task } from '../engine/Task';
import { whenReady } from './backpressure';
import { Pacer } from './Pacer';

/** Counts the elements of a checkpointed collection, and skips those of earlier runs. */
export class CollectionPosition<T>
  extends Relay<Sink<T>>
  implements Sink<T>, OperatorState<number>
{
  readonly kind = 'collection';
  private emitted = 0;
  private toSkip = 0;
  private readonly pacer: Pacer;

  /** `replays` is `undefined` if nobody knows whether the collection starts from its beginning. */
  constructor(
    out: Sink<T>,
    private readonly task: Task,
    private readonly replays: boolean | undefined,
  ) {
    super(out);
    this.pacer = new Pacer(task.context.backpressure);
  }

  save(): number {
    return this.emitted;
  }

  restore(emitted: number): void {
    if (this.replays === undefined && emitted > 0) {
      throw mismatch(
        `earlier runs read ${emitted} elements of an iterator or stream. Pass { replays: true } ` +
          'if this one starts over, so that they are skipped, or { replays: false } if it goes on.',
      );
    }
    this.emitted = emitted;
    this.toSkip = this.replays ? emitted : 0;
  }

  /** Emits an array without passing each element through `record`, and skips without reading. */
  async emitArray(array: readonly T[]): Promise<void> {
    const skipped = Math.min(this.toSkip, array.length);
    const offset = this.emitted - skipped;
    this.toSkip -= skipped;
    while (!this.task.isClosed) {
      this.emitWhileReady(array, offset);
      if (this.task.isClosed) return;
      if (this.emitted - offset >= array.length) return this.end();
      await whenReady(this.task);
    }
  }

  record(value: T): void {
    this.pacer.onRecord();
    if (this.toSkip > 0) return void this.toSkip--;
    this.emitted++;
    this.out.record(value, undefined);
  }

  override end(): void {
    if (this.toSkip === 0) return this.out.end();
    const sizes = `${this.emitted - this.toSkip} elements, but earlier runs read ${this.emitted}`;
    this.task.fail(mismatch(`it has ${sizes}. Pass the same collection, or an empty storage.`));
  }

  private emitWhileReady(array: readonly T[], offset: number): void {
    const { out, task, pacer } = this;
    const { backpressure } = task.context;
    while (this.emitted - offset < array.length && !backpressure.isHeld && !task.isClosed) {
      pacer.onRecord();
      out.record(array[this.emitted++ - offset], undefined);
    }
  }
}

function mismatch(message: string): Error {
  return new DataStreamError('CHECKPOINT_MISMATCH', 'fromCollection', message);
}
