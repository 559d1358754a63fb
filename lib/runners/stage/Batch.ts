import type { Sink, Timestamp } from '../../engine/Sink';

const RECORD = 0;
const WATERMARK = 1;
const IDLE = 2;
const ACTIVE = 3;
const END = 4;
const KIND_BITS = 3;
const KIND_MASK = (1 << KIND_BITS) - 1;

/**
 * A stretch of one or more streams, called channels, in order of arrival. It is kept in columns,
 * which cost far less to clone than an object per element.
 */
export interface Batch {
  /** For each element, its channel and kind. */
  readonly codes: Uint32Array;
  /** For each element, its timestamp or watermark, or NaN. */
  readonly times: Float64Array;
  /** For each record, its value. */
  readonly values: readonly unknown[];
}

/** Collects the elements of several channels into batches. */
export class BatchWriter {
  private readonly codes: Uint32Array;
  private readonly times: Float64Array;
  private values: unknown[] = [];
  private size = 0;
  private isFlushDue = false;

  /**
   * `send` must not throw. It gets each batch when it is full, on `flush`, or else in a microtask
   * if `isWanted` then. Whoever says no must flush later.
   */
  constructor(
    private readonly capacity: number,
    private readonly send: (batch: Batch) => void,
    private readonly isWanted: () => boolean = () => true,
  ) {
    this.codes = new Uint32Array(capacity);
    this.times = new Float64Array(capacity);
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** The way in for one channel. */
  sink(channel: number): Sink<unknown> {
    const base = channel << KIND_BITS;
    return {
      record: (value: unknown, timestamp: Timestamp) => {
        this.values.push(value);
        this.add(base | RECORD, timestamp ?? NaN);
      },
      watermark: (time) => this.add(base | WATERMARK, time),
      idle: (isIdle) => this.add(base | (isIdle ? IDLE : ACTIVE), NaN),
      end: () => this.add(base | END, NaN),
    };
  }

  flush(): void {
    const { size, values } = this;
    if (size === 0) return;
    this.size = 0;
    this.values = [];
    this.send({ codes: this.codes.slice(0, size), times: this.times.slice(0, size), values });
  }

  private add(code: number, time: number): void {
    this.codes[this.size] = code;
    this.times[this.size] = time;
    if (++this.size === this.capacity) this.flush();
    else if (!this.isFlushDue) this.flushSoon();
  }

  private flushSoon(): void {
    this.isFlushDue = true;
    queueMicrotask(() => {
      this.isFlushDue = false;
      if (this.isWanted()) this.flush();
    });
  }
}

/** Whether the batch's last element is the end of a channel. */
export function endsChannel({ codes }: Batch): boolean {
  return (codes[codes.length - 1] & KIND_MASK) === END;
}

/** Sends each element of `batch` to the sink of its channel. */
export function readBatch({ codes, times, values }: Batch, sinks: readonly Sink<unknown>[]): void {
  let records = 0;
  for (let i = 0; i < codes.length; i++) {
    const sink = sinks[codes[i] >>> KIND_BITS];
    const kind = codes[i] & KIND_MASK;
    const time = times[i];
    if (kind === RECORD) sink.record(values[records++], Number.isNaN(time) ? undefined : time);
    else if (kind === WATERMARK) sink.watermark(time);
    else if (kind === END) sink.end();
    else sink.idle(kind === IDLE);
  }
}
