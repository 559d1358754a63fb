import type { Observable, OperatorFunction } from 'rxjs';
import { checkObservable } from '../../engine/arguments';
import type { Sink } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import { hasEventTime } from '../../engine/StreamNode';
import { WatermarkValve } from '../../engine/WatermarkValve';

/**
 * Merges streams and keeps their event time: the watermark is the least of theirs. An input that is
 * idle, has ended or has no event time holds nothing back. Nothing is deduplicated.
 *
 * @example
 * of(1, 2).pipe(union(of(3))); // 1, 2, 3
 */
export function union<T, Others extends readonly unknown[]>(
  ...others: { [I in keyof Others]: Observable<Others[I]> }
): OperatorFunction<T, T | Others[number]> {
  for (const other of others) checkObservable('union', 'each input', other);
  return (source) => {
    const inputs: Observable<T | Others[number]>[] = [source, ...others];
    return new Stream({ name: 'union', inputs }, (out, task) => {
      const valve = new WatermarkValve(out, 'channels');
      task.keep(valve);
      const sinks = inputs.map((input): Sink<T | Others[number]> => ({
        ...valve.addInput(hasEventTime(input)),
        record: (value, timestamp) => out.record(value, timestamp),
      }));
      valve.seal();
      task.context.wiring.together(() =>
        inputs.forEach((input, i) => chain(input, sinks[i], task)),
      );
    });
  };
}
