import type { CheckpointedFunction } from '../engine/CheckpointedFunction';
import type { WatermarkOutput } from './WatermarkOutput';

/**
 * Decides a stream's watermarks, like Flink's interface of the same name. Use `output` only during
 * the call that it was given to. Without the checkpoint hooks, or at another parallelism, a restored
 * job has its watermark and a new generator.
 *
 * @example
 * const onEndOfBatch = (): WatermarkGenerator<Row> => ({
 *   onEvent: (row, timestamp, output) => row.endsBatch && output.emitWatermark(timestamp),
 * });
 */
export interface WatermarkGenerator<T, State = unknown> extends CheckpointedFunction<State> {
  /** Called for each record, after it has been emitted. */
  onEvent(value: T, timestamp: number, output: WatermarkOutput): void;
  /** Called once per `interval`, or after each `onEvent` if there is no interval. */
  onPeriodicEmit?(output: WatermarkOutput): void;
}

/** Keeps the watermark `lag` behind the latest timestamp. */
export class TrailingWatermarks implements WatermarkGenerator<unknown, number> {
  private latest = -Infinity;

  constructor(private readonly lag: number) {}

  onEvent(_value: unknown, timestamp: number): void {
    if (timestamp > this.latest) this.latest = timestamp;
  }

  onPeriodicEmit(output: WatermarkOutput): void {
    output.emitWatermark(this.latest - this.lag);
  }

  snapshotState(): number {
    return this.latest;
  }

  restoreState(latest: number): void {
    this.latest = latest;
  }
}
