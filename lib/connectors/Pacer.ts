import type { Latch } from '../engine/Latch';

const RECORDS_PER_LOOK = 64;
const MILLIS_PER_TURN = 25;

/**
 * Makes a source that never waits for I/O give way to the event loop now and then. Otherwise the
 * timer of a checkpoint would not ring, and its write would not proceed, before the source ends.
 */
export class Pacer {
  private records = 0;
  private turnEndsAt = performance.now() + MILLIS_PER_TURN;

  constructor(private readonly backpressure: Latch) {}

  onRecord(): void {
    if (++this.records % RECORDS_PER_LOOK === 0 && performance.now() >= this.turnEndsAt) {
      this.giveWay();
    }
  }

  private giveWay(): void {
    const hold = this.backpressure.hold();
    this.turnEndsAt = Infinity;
    // Node's `setImmediate` spares the millisecond that a timeout takes at least.
    const { setImmediate: later = setTimeout } = globalThis as {
      setImmediate?: (run: () => void) => unknown;
    };
    later(() => {
      this.turnEndsAt = performance.now() + MILLIS_PER_TURN;
      hold.unsubscribe();
    });
  }
}
