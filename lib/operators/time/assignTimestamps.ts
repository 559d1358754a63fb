import type { MonoTypeOperatorFunction } from 'rxjs';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { selectorFunction, type Selector } from '../../records/fields';
import { toTimestamp, type TimeValue } from '../../time/timestamps';
import { WatermarkEmitter } from '../../time/WatermarkOutput';
import { ClockedAssigner } from './ClockedAssigner';
import { NAME, watermarkSpec, type WatermarkOptions } from './WatermarkOptions';

/**
 * Gives each record its event time, and the stream its watermarks, in place of any it had. After a
 * record that raises the latest timestamp, the watermark is that, less `maxOutOfOrderness`, less 1.
 * Other options change that rule, and deal with silence and with timestamps from the future.
 *
 * @example
 * readings$.pipe(assignTimestamps('time', { maxOutOfOrderness: '5s' }));
 */
export function assignTimestamps<T>(
  selector: NoInfer<Selector<T, TimeValue>>,
  options: WatermarkOptions<NoInfer<T>> = {},
): MonoTypeOperatorFunction<T> {
  const spec = watermarkSpec<T>(options);
  const select = selectorFunction<T>(NAME, selector, 'time');
  const { generator, interval, idleTimeout, advanceWhenQuiet, maxFutureSkew } = spec;
  const isPlain =
    (generator ?? interval ?? idleTimeout ?? advanceWhenQuiet ?? maxFutureSkew) === undefined;
  const create = (out: Sink<T>, task: Task): Sink<T> =>
    isPlain
      ? new TimestampAssigner(out, select, spec.lag, task)
      : new ClockedAssigner(out, select, spec, task);
  return oneInput(NAME, create, { hasEventTime: true, sideOutputs: [spec.futureTagId] });
}

/** The usual case, apart from `ClockedAssigner` so that it pays for none of the options. */
class TimestampAssigner<T> implements Sink<T> {
  private readonly watermarks: WatermarkEmitter;

  constructor(
    private readonly out: Sink<T>,
    private readonly select: (value: T) => unknown,
    private readonly lag: number,
    task: Task,
  ) {
    this.watermarks = new WatermarkEmitter(NAME, out);
    task.keep(this.watermarks);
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
