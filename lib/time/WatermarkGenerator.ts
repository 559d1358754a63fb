import type { WatermarkOutput } from './WatermarkOutput';

/**
 * Decides a stream's watermarks, like Flink's interface of the same name. Use `output` only during
 * the call that it was given to.
 *
 * @example
 * const onEndOfBatch = (): WatermarkGenerator<Row> => ({
 *   onEvent: (row, timestamp, output) => row.endsBatch && output.emitWatermark(timestamp),
 * });
 */
export interface WatermarkGenerator<T> {
  /** Called for each record, after it has been emitted. */
  onEvent(value: T, timestamp: number, output: WatermarkOutput): void;
  /** Called once per `interval`, or after each `onEvent` if there is no interval. */
  onPeriodicEmit?(output: WatermarkOutput): void;
  /** What a checkpoint is to keep. Without it, a restored job has its watermark and a new generator. */
  save?(): unknown;
  /** Takes what `save` returned, before the first record. Not called at another parallelism. */
  restore?(saved: unknown): void;
}

/** Keeps the watermark `lag` behind the latest timestamp. */
export class TrailingWatermarks implements WatermarkGenerator<unknown> {
  private latest = -Infinity;

  constructor(private readonly lag: number) {}

  onEvent(_value: unknown, timestamp: number): void {
    if (timestamp > this.latest) this.latest = timestamp;
  }

  onPeriodicEmit(output: WatermarkOutput): void {
    output.emitWatermark(this.latest - this.lag);
  }

  save(): number {
    return this.latest;
  }

  restore(latest: number): void {
    this.latest = latest;
  }
}
