/** Event time in milliseconds, or `undefined` for a record that has none. */
export type Timestamp = number | undefined;

/** Everything that travels along a stream apart from its records. */
export interface Signals {
  /** No more records at or before `time` are expected. Times strictly rise. */
  watermark(time: number): void;
  /** An idle stream holds back no other stream's watermark. */
  idle(isIdle: boolean): void;
  /** Nothing follows. This is also the final watermark, which need not be sent before it. */
  end(): void;
}

/**
 * The receiving end of a stream's timed channel. Errors have no method here: they are thrown up
 * the chain of calls to the `Task`, which reports them.
 */
export interface Sink<T> extends Signals {
  record(value: T, timestamp: Timestamp): void;
  /** Takes a side output. Only a fork has this, so side outputs that nobody reads cost nothing. */
  sideOutput?(tagId: string, value: unknown, timestamp: Timestamp): void;
  /**
   * Brackets the delivery of a record to an inner stream, first with its timestamp and then with
   * `undefined`, so that what `mergeMap` makes of that record can inherit its time.
   */
  innerRecord?(timestamp: Timestamp): void;
  /**
   * Set by sinks that hand straight to RxJS: they never throw, input must not be queued, and their
   * `end` closes the task.
   */
  readonly isReentrant?: boolean;
  /** Set by sinks with no use for watermarks, which spares a call per key group per watermark. */
  readonly ignoresWatermarks?: boolean;
}

/** A sink that is told each record's key. */
export interface KeyedSink<K, T> extends Signals {
  record(value: T, timestamp: Timestamp, key: K): void;
}

/** Passes every signal on. Operators extend it and override what they care about. */
export abstract class Relay<Out extends Signals> implements Signals {
  constructor(protected readonly out: Out) {}

  watermark(time: number): void {
    this.out.watermark(time);
  }

  idle(isIdle: boolean): void {
    this.out.idle(isIdle);
  }

  end(): void {
    this.out.end();
  }
}

/** The signal methods of `target`, to spread into a sink that is an object literal. */
export function forwardTo(target: Signals): Signals {
  return {
    watermark: (time) => target.watermark(time),
    idle: (isIdle) => target.idle(isIdle),
    end: () => target.end(),
  };
}
