import type { Observable } from 'rxjs';
import { unexpectedElement } from '../../engine/DataStreamError';
import type { NodeTraits, OperatorFactory } from '../../engine/operator';
import { forwardTo, type Signals, type Sink, type Timestamp } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import { hasEventTime, NODE } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { WatermarkValve } from '../../engine/WatermarkValve';

/** A record of two connected streams, with the number of the input that it came from. */
export type Connected<A, B> =
  { readonly input: 1; readonly value: A } | { readonly input: 2; readonly value: B };

/** An operator with two inputs. Its signals are those of both, merged. */
export interface TwoInputSink<A, B> extends Signals {
  record1(value: A, timestamp: Timestamp): void;
  record2(value: B, timestamp: Timestamp): void;
}

/** What `connect` returns. Subscribed to, it tags each record. Our operators need no tags. */
export class ConnectedStream<A, B> extends Stream<Connected<A, B>> {
  constructor(
    readonly first: Observable<A>,
    readonly second: Observable<B>,
  ) {
    super({ name: 'connect', inputs: [first, second] }, (out, task) =>
      this.openConnected(tagging(out), task),
    );
  }

  openConnected(sink: TwoInputSink<A, B>, task: Task): void {
    const [signals1, signals2] = mergeSignals(this.first, this.second, sink);
    task.context.wiring.together(() => {
      chain(
        this.first,
        { ...signals1, record: (value, timestamp) => sink.record1(value, timestamp) },
        task,
      );
      chain(
        this.second,
        { ...signals2, record: (value, timestamp) => sink.record2(value, timestamp) },
        task,
      );
    });
  }
}

export function isConnectedStream<A, B>(
  source: Observable<unknown>,
): source is ConnectedStream<A, B> {
  return 'openConnected' in source;
}

/** Where each of two inputs sends its signals, so that `out` gets them by Flink's two-input rule. */
export function mergeSignals(
  first: Observable<unknown>,
  second: Observable<unknown>,
  out: Signals,
): [Signals, Signals] {
  const valve = new WatermarkValve(out, 'inputs');
  const inputs: [Signals, Signals] = [
    valve.addInput(hasEventTime(first)),
    valve.addInput(hasEventTime(second)),
  ];
  valve.seal();
  return inputs;
}

/** Defines an operator that follows `connect`. */
export function twoInputs<A, B, R>(
  name: string,
  create: OperatorFactory<TwoInputSink<A, B>, R>,
  traits?: NodeTraits,
): (source: Observable<Connected<A, B>>) => Observable<R> {
  return (source) => {
    const stream: Stream<R> = new Stream({ name, inputs: [source], ...traits }, (out, task) => {
      const sink = create(out, task, stream[NODE]);
      if (isConnectedStream<A, B>(source)) source.openConnected(sink, task);
      else chain(source, untagging(name, sink), task);
    });
    return stream;
  };
}

function tagging<A, B>(out: Sink<Connected<A, B>>): TwoInputSink<A, B> {
  return {
    ...forwardTo(out),
    record1: (value, timestamp) => out.record({ input: 1, value }, timestamp),
    record2: (value, timestamp) => out.record({ input: 2, value }, timestamp),
  };
}

function untagging<A, B>(name: string, sink: TwoInputSink<A, B>): Sink<Connected<A, B>> {
  return {
    ...forwardTo(sink),
    record(element, timestamp) {
      if (element?.input === 1) sink.record1(element.value, timestamp);
      else if (element?.input === 2) sink.record2(element.value, timestamp);
      else throw unexpectedElement(name, element, `Put connect before ${name}.`);
    },
  };
}
