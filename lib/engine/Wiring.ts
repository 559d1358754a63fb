/**
 * Delays the start of shared streams while several inputs are being connected, so that every
 * branch of a fork listens before a synchronous source runs.
 */
export class Wiring {
  private isOpen = false;
  private readonly pending: { depth: number; start: () => void }[] = [];

  /** Runs `connect`, and then starts the shared streams that it reached. */
  together(connect: () => void): void {
    if (this.isOpen) return connect();
    this.isOpen = true;
    try {
      connect();
      // Deepest first, because starting a fork may add a branch to one further upstream.
      while (this.pending.length > 0) {
        this.pending.sort((a, b) => b.depth - a.depth);
        this.pending.shift()?.start();
      }
    } finally {
      this.isOpen = false;
    }
  }

  /** Calls `start` once all inputs are connected. `depth` is the stream's distance from a source. */
  whenConnected(depth: number, start: () => void): void {
    if (this.isOpen) this.pending.push({ depth, start });
    else start();
  }
}
