import { DataStreamError, show } from '../engine/DataStreamError';
import type { OperatorState } from '../engine/OperatorState';
import type { Signals } from '../engine/Sink';
import { least } from './watermarkState';

/** Where a source of watermarks sends them. */
export interface WatermarkOutput {
  /** Sends a watermark, if it is later than the last. That also ends idleness. */
  emitWatermark(timestamp: number): void;
  /** Tells operators with several inputs not to wait for this one. */
  markIdle(): void;
  markActive(): void;
}

export interface SavedProgress {
  readonly watermark: number;
  readonly isIdle: boolean;
}

/** Keeps the channel's promises for user code: watermarks only rise, and statuses alternate. */
export class WatermarkEmitter implements WatermarkOutput, OperatorState<SavedProgress> {
  readonly kind = 'progress';
  currentWatermark = -Infinity;
  private isIdle = false;
  private wasRestoredIdle = false;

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
    if (!this.isIdle) return;
    // Forks pass on only changes, and in this run they have not heard that the stream was idle.
    if (this.wasRestoredIdle) this.out.idle(true);
    this.out.idle((this.isIdle = this.wasRestoredIdle = false));
  }

  save(): SavedProgress {
    return { watermark: this.currentWatermark, isIdle: this.isIdle };
  }

  restore({ watermark, isIdle }: SavedProgress): void {
    this.currentWatermark = watermark;
    this.isIdle = this.wasRestoredIdle = isIdle;
  }

  redistribute(saved: readonly SavedProgress[]): SavedProgress {
    return leastProgress(saved);
  }
}

export function leastProgress(saved: readonly SavedProgress[]): SavedProgress {
  const isIdle = saved.every((each) => each.isIdle);
  return { watermark: least(saved.map((each) => each.watermark)), isIdle };
}
