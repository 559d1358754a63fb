import { Subscription } from 'rxjs';
import { DataStreamError, show } from '../engine/DataStreamError';
import { inlet } from '../engine/Inlet';
import type { Sink, Timestamp } from '../engine/Sink';
import type { Task } from '../engine/Task';
import { toTimestamp, type TimeValue } from '../time/timestamps';
import { WatermarkEmitter } from '../time/WatermarkOutput';
import { whenReady } from './backpressure';
import { Pacer } from './Pacer';

/** How a source function emits. After it has been cancelled, its output is ignored. */
export interface SourceContext<T> {
  /** Emits a record with no timestamp. */
  collect(value: T): void;
  collectWithTimestamp(value: T, timestamp: TimeValue): void;
  /** Says that no more records at or before `time` are expected. An earlier time is ignored. */
  emitWatermark(time: TimeValue): void;
  /** Stops this source from holding back other inputs' watermarks, until it next emits. */
  markAsTemporarilyIdle(): void;
  /** Aborted when the subscription ends, for whatever reason. */
  readonly signal: AbortSignal;
  /** Whether a buffer downstream is full. */
  readonly isBackpressured: boolean;
  /** Resolves once no buffer downstream is full, or the subscription has ended. */
  ready(): Promise<void>;
}

/** The context of one run. Its methods are arrows, so that they can be passed as callbacks. */
export class SourceOutput<T> implements SourceContext<T> {
  readonly signal: AbortSignal;
  readonly watermarks: WatermarkEmitter;
  private readonly sink: Sink<T>;
  private readonly lifetime: Subscription;
  private readonly pacer: Pacer | undefined;
  private hasReturned = false;

  constructor(
    private readonly operator: string,
    out: Sink<T>,
    private readonly task: Task,
  ) {
    const controller = new AbortController();
    this.lifetime = new Subscription(() => controller.abort());
    task.onClose(this.lifetime);
    this.pacer = task.isCheckpointed ? new Pacer(task.context.backpressure) : undefined;
    this.signal = controller.signal;
    this.sink = inlet(out, task);
    this.watermarks = new WatermarkEmitter(operator, this.sink);
  }

  get isBackpressured(): boolean {
    return this.task.context.backpressure.isHeld;
  }

  readonly ready = (): Promise<void> => whenReady(this.task);

  readonly collect = (value: T): void => this.emit(value, undefined);

  readonly collectWithTimestamp = (value: T, timestamp: TimeValue): void =>
    this.emit(value, toTimestamp(this.operator, timestamp, value));

  readonly emitWatermark = (time: TimeValue): void => {
    const isEndless = time === Infinity || time === -Infinity;
    const millis = isEndless ? time : toTimestamp(this.operator, time, 'a watermark');
    if (!this.isOpen(time)) return;
    // Even a watermark that is ignored shows that the source is active.
    this.watermarks.markActive();
    this.watermarks.emitWatermark(millis);
  };

  readonly markAsTemporarilyIdle = (): void => {
    if (!this.hasReturned && !this.task.isClosed) this.watermarks.markIdle();
  };

  /** Refuses further output. */
  seal(): void {
    this.hasReturned = true;
  }

  end(): void {
    if (!this.signal.aborted) this.sink.end();
  }

  /** Tells the source to stop. What it still emits counts, until the task closes. */
  abort(): void {
    this.lifetime.unsubscribe();
  }

  onAbort(listener: () => void): void {
    this.lifetime.add(listener);
  }

  private emit(value: T, timestamp: Timestamp): void {
    if (!this.isOpen(value)) return;
    this.watermarks.markActive();
    this.pacer?.onRecord();
    this.sink.record(value, timestamp);
  }

  // Output after the end would otherwise vanish, so it throws even if nobody subscribes any more.
  private isOpen(output: unknown): boolean {
    if (!this.hasReturned) return !this.task.isClosed;
    const message =
      `${show(output)} was emitted after run had returned, which ends the source. ` +
      'Return a promise that stays pending for as long as the source emits.';
    const error = new DataStreamError('INVALID_STATE', this.operator, message);
    this.task.fail(error);
    throw error;
  }
}
