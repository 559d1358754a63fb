import type { Observable } from 'rxjs';
import { forwardTo, type Signals, type Sink, type Timestamp } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import { hasEventTime } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { WatermarkValve } from '../../engine/WatermarkValve';
import type { InputSink } from './chainInput';

/** A record of two connected streams, with the number of the input that it came from. */
export type Connected<A, B> =
  { readonly input: 1; readonly value: A } | { readonly input: 2; readonly value: B };

/** An operator with two inputs. Its signals are those of both, merged. */
export interface TwoInputSink<A, B> extends Signals {
  record1(value: A, timestamp: Timestamp, key?: unknown): void;
  record2(value: B, timestamp: Timestamp, key?: unknown): void;
}

/** What `connect` returns. Subscribed to, it tags each record. Our operators need no tags. */
export class ConnectedStream<A, B> extends Stream<Connected<A, B>> {
  constructor(
    readonly first: Observable<A>,
    readonly second: Observable<B>,
  ) {
    super({ name: 'connect', inputs: [first, second], isFusable: true }, (out, task) =>
      this.openConnected(tagging(out), task),
    );
  }

  openConnected(sink: TwoInputSink<A, B>, task: Task): void {
    const [first, second] = inputSinks(this, sink, task);
    task.context.wiring.together(() => {
      chain(this.first, first, task);
      chain(this.second, second, task);
    });
  }
}

export function isConnectedStream<A, B>(
  source: Observable<unknown>,
): source is ConnectedStream<A, B> {
  return 'openConnected' in source;
}

/** Where each of two inputs sends its signals, so that `out` gets them by Flink's two-input rule. */
function mergeSignals(
  first: Observable<unknown>,
  second: Observable<unknown>,
  out: Signals,
  task: Task,
): [Signals, Signals] {
  const valve = new WatermarkValve(out, 'inputs');
  task.keep(valve);
  const inputs: [Signals, Signals] = [
    valve.addInput(hasEventTime(first)),
    valve.addInput(hasEventTime(second)),
  ];
  valve.seal();
  return inputs;
}

/** Splits `sink` into a sink for each input of `source`. */
export function inputSinks<A, B>(
  { first, second }: Record<'first' | 'second', Observable<unknown>>,
  sink: TwoInputSink<A, B>,
  task: Task,
): [InputSink<A>, InputSink<B>] {
  const [signals1, signals2] = mergeSignals(first, second, sink, task);
  return [
    { ...signals1, record: (value, timestamp, key) => sink.record1(value, timestamp, key) },
    { ...signals2, record: (value, timestamp, key) => sink.record2(value, timestamp, key) },
  ];
}

function tagging<A, B>(out: Sink<Connected<A, B>>): TwoInputSink<A, B> {
  return {
    ...forwardTo(out),
    record1: (value, timestamp) => out.record({ input: 1, value }, timestamp),
    record2: (value, timestamp) => out.record({ input: 2, value }, timestamp),
  };
}
