import type { Subscription } from 'rxjs';
import type { Latch } from '../../engine/Latch';
import { Queue } from '../../engine/Queue';
import type { Batch } from '../stage/Batch';

/** The receiving side of flow control. Batches wait here while a buffer downstream is full. */
export class Inbox {
  /** Unsubscribe it to stop watching the latch. */
  readonly watch: Subscription;
  private readonly batches = new Queue<Batch>();
  private isSuspended = false;

  constructor(
    private readonly backpressure: Latch,
    private readonly deliver: (batch: Batch) => void,
  ) {
    // Not within the call that frees the latch: the consumer's mailbox is busy then.
    this.watch = backpressure.onChange(() => {
      if (!backpressure.isHeld && !this.isEmpty) queueMicrotask(() => this.advance());
    });
  }

  get isEmpty(): boolean {
    return this.batches.size === 0;
  }

  add(batch: Batch): void {
    this.batches.push(batch);
    this.advance();
  }

  /** Delivers all that waits, full buffers or not. A barrier or an error must not overtake it. */
  drain(): void {
    while (!this.isEmpty) this.deliver(this.batches.shift()!);
  }

  suspend(): void {
    this.isSuspended = true;
  }

  resume(): void {
    this.isSuspended = false;
    this.advance();
  }

  private advance(): void {
    while (!this.isEmpty && !this.isSuspended && !this.backpressure.isHeld) {
      this.deliver(this.batches.shift()!);
    }
  }
}
