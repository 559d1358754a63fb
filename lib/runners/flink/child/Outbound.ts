import type { Codec } from './Codec';
import { encodeFrame, type OutgoingFrame } from './frames';

/** The way from a subtask to Flink. */
export class Outbound {
  /** The ids of the outputs that are idle. */
  idleOutputs = new Set<string>();
  private readonly buffers: { flush(): void }[] = [];
  private withheld: Buffer[] | undefined;
  private isFlushDue = false;

  constructor(
    readonly codec: Codec,
    private readonly write: (bytes: Buffer) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  send(frame: OutgoingFrame): void {
    if (this.withheld) this.withheld.push(encodeFrame(frame));
    else this.write(encodeFrame(frame));
  }

  addBuffer(buffer: { flush(): void }): void {
    this.buffers.push(buffer);
  }

  /** Flushes once the input that is ready has been handled. */
  flushSoon(): void {
    if (this.isFlushDue) return;
    this.isFlushDue = true;
    setImmediate(() => this.flush());
  }

  flush(): void {
    this.isFlushDue = false;
    try {
      for (const buffer of this.buffers) buffer.flush();
    } catch (error) {
      this.onError(error);
    }
  }

  /** Sends `frame` when `wait` is over, but ahead of the output that comes meanwhile. */
  async sendAfter(wait: () => Promise<void>, frame: OutgoingFrame): Promise<void> {
    const withheld = (this.withheld = [encodeFrame(frame)]);
    await wait();
    this.withheld = undefined;
    for (const bytes of withheld) this.write(bytes);
  }
}
