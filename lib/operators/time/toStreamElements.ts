import type { OperatorFunction } from 'rxjs';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { record, watermark, type StreamElement } from '../../time/StreamElement';
import { leastProgress, type SavedProgress } from '../../time/WatermarkOutput';

/**
 * Makes event time visible: emits records with their timestamps, watermarks and idleness as plain
 * values. Completion shows as the final watermark, `Infinity`.
 *
 * @example
 * of(5).pipe(assignTimestamps(0), toStreamElements());
 * // record(5, 5), watermark(4), watermark(Infinity)
 */
export function toStreamElements<T>(): OperatorFunction<T, StreamElement<T>> {
  const create = (out: Sink<StreamElement<T>>, task: Task): Sink<T> => {
    let currentWatermark = -Infinity;
    let isIdle = false;
    task.keep<SavedProgress, never>({
      kind: 'progress',
      save: () => ({ watermark: currentWatermark, isIdle }),
      restore: (saved) => ({ watermark: currentWatermark, isIdle } = saved),
      redistribute: leastProgress,
    });
    return {
      record: (value, timestamp) => out.record(record(value, timestamp), undefined),
      watermark: (time) => out.record(watermark((currentWatermark = time)), undefined),
      idle(isNowIdle) {
        if (isNowIdle === isIdle) return;
        isIdle = isNowIdle;
        out.record({ kind: isIdle ? 'idle' : 'active' }, undefined);
      },
      end() {
        if (currentWatermark < Infinity) this.watermark(Infinity);
        out.end();
      },
    };
  };
  return oneInput('toStreamElements', create, { hasEventTime: false });
}
