import type { OperatorFunction } from 'rxjs';
import { unexpectedElement } from '../../engine/DataStreamError';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import type { StreamElement } from '../../time/StreamElement';
import { toTimestamp } from '../../time/timestamps';
import { WatermarkEmitter } from '../../time/WatermarkOutput';

const NAME = 'fromStreamElements';

/**
 * The reverse of `toStreamElements`: turns records, watermarks and idleness that are written out as
 * values into a stream with event time. A watermark that does not rise is ignored.
 *
 * @example
 * of(record('a', 3), watermark(9), record('late', 4)).pipe(fromStreamElements());
 */
export function fromStreamElements<T>(): OperatorFunction<StreamElement<T>, T> {
  const create = (out: Sink<T>, task: Task): Sink<StreamElement<T>> => {
    const emitter = new WatermarkEmitter(NAME, out);
    task.keep(emitter);
    return {
      record(element) {
        switch (element?.kind) {
          case 'record':
            return out.record(element.value, checked(element.timestamp, element.value));
          case 'watermark':
            return emitter.emitWatermark(element.timestamp);
          case 'idle':
            return emitter.markIdle();
          case 'active':
            return emitter.markActive();
          default:
            throw unexpectedElement(NAME, element, 'Make elements with record() and watermark().');
        }
      },
      watermark() {},
      idle() {},
      end: () => out.end(),
    };
  };
  return oneInput(NAME, create, { hasEventTime: true });
}

/** Count windows stamp their results `Infinity`, and those must survive a round trip. */
function checked(timestamp: number | undefined, value: unknown): number | undefined {
  return timestamp === undefined || timestamp === Infinity
    ? timestamp
    : toTimestamp(NAME, timestamp, value);
}
