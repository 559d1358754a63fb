import { DataStreamError, show } from '../engine/DataStreamError';
import type { Signals } from '../engine/Sink';

/** Where a source of watermarks sends them. */
export interface WatermarkOutput {
  /** Sends a watermark, if it is later than the last. That also ends idleness. */
  emitWatermark(timestamp: number): void;
  /** Tells operators with several inputs not to wait for this one. */
  markIdle(): void;
  markActive(): void;
}

/** Keeps the channel's promises for user code: watermarks only rise, and statuses alternate. */
export class WatermarkEmitter implements WatermarkOutput {
  currentWatermark = -Infinity;
  private isIdle = false;

  constructor(
    private readonly operator: string,
    private readonly out: Signals,
  ) {}

  emitWatermark(timestamp: number): void {
    if (typeof timestamp !== 'number' || Number.isNaN(timestamp)) {
      const message = `a watermark must be a number of milliseconds, but is ${show(timestamp)}.`;
      throw new DataStreamError('INVALID_TIMESTAMP', this.operator, message);
    }
    if (timestamp <= this.currentWatermark) return;
    this.currentWatermark = timestamp;
    this.markActive();
    this.out.watermark(timestamp);
  }

  markIdle(): void {
    if (!this.isIdle) this.out.idle((this.isIdle = true));
  }

  markActive(): void {
    if (this.isIdle) this.out.idle((this.isIdle = false));
  }
}
