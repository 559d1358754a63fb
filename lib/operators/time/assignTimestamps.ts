import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkOptions } from '../../engine/arguments';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import { selectorFunction, type Selector } from '../../records/fields';
import { nonNegativeMillis, type Duration } from '../../time/Duration';
import { toTimestamp, type TimeValue } from '../../time/timestamps';
import { WatermarkEmitter } from '../../time/WatermarkOutput';

const NAME = 'assignTimestamps';

/** The options of `assignTimestamps`. */
export interface WatermarkOptions {
  /** How far a record may trail the latest timestamp and still be on time. Defaults to 0. */
  readonly maxOutOfOrderness?: Duration;
}

/**
 * Gives each record its event time, and the stream its watermarks, in place of any it had. After a
 * record that raises the latest timestamp, the watermark is that, less `maxOutOfOrderness`, less 1.
 *
 * @example
 * readings$.pipe(assignTimestamps('time', { maxOutOfOrderness: '5s' }));
 */
export function assignTimestamps<T>(
  selector: NoInfer<Selector<T, TimeValue>>,
  options: WatermarkOptions = {},
): MonoTypeOperatorFunction<T> {
  checkOptions(NAME, options, ['maxOutOfOrderness']);
  const select = selectorFunction<T>(NAME, selector);
  const lag = nonNegativeMillis(NAME, 'maxOutOfOrderness', options.maxOutOfOrderness ?? 0) + 1;
  return oneInput(NAME, (out: Sink<T>) => new TimestampAssigner(out, select, lag), {
    hasEventTime: true,
  });
}

class TimestampAssigner<T> implements Sink<T> {
  private readonly watermarks: WatermarkEmitter;

  constructor(
    private readonly out: Sink<T>,
    private readonly select: (value: T) => unknown,
    private readonly lag: number,
  ) {
    this.watermarks = new WatermarkEmitter(NAME, out);
  }

  record(value: T): void {
    const timestamp = toTimestamp(NAME, this.select(value), value);
    this.out.record(value, timestamp);
    this.watermarks.emitWatermark(timestamp - this.lag);
  }

  watermark(time: number): void {
    if (time === Infinity) this.watermarks.emitWatermark(time);
  }

  idle(): void {}

  end(): void {
    this.out.end();
  }
}
