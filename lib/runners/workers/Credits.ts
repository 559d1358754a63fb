import type { Subscription } from 'rxjs';
import type { Latch } from '../../engine/Latch';
import { Queue } from '../../engine/Queue';
import type { Batch } from '../stage/Batch';

/** How many batches may be unanswered before the sender is asked to wait. */
const CREDITS = 8;

/**
 * The sending side of flow control. With no credit left it holds a latch. It still sends what
 * cannot wait, so a barrier is never stuck behind a batch.
 */
export class Credits {
  /** The records in unanswered batches. */
  records = 0;
  private readonly sizes = new Queue<number>();
  private hold: Subscription | undefined;

  constructor(private readonly backpressure: Latch) {}

  /** The number of unanswered batches. */
  get spent(): number {
    return this.sizes.size;
  }

  spend({ values }: Batch): void {
    this.sizes.push(values.length);
    this.records += values.length;
    if (this.spent === CREDITS) this.hold = this.backpressure.hold();
  }

  regain(): void {
    this.records -= this.sizes.shift() ?? 0;
    if (this.spent < CREDITS) this.hold?.unsubscribe();
  }
}
