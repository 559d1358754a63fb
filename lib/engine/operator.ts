import type { OperatorFunction } from 'rxjs';
import { forwardTo, type Sink, type Timestamp } from './Sink';
import { chain, Stream } from './Stream';
import { NODE, type StreamNode } from './StreamNode';
import type { Task } from './Task';

/** Makes the running part of an operator, once for each subscription. */
export type OperatorFactory<Input, R> = (out: Sink<R>, task: Task, node: StreamNode) => Input;

/** What an operator states about its node, beside its name. */
export type NodeTraits = Partial<Pick<StreamNode, 'hasEventTime' | 'sideOutputs' | 'connector'>>;

/** Defines a pipeable operator with one input. */
export function oneInput<T, R>(
  name: string,
  create: OperatorFactory<Sink<T>, R>,
  traits?: NodeTraits,
): OperatorFunction<T, R> {
  return (source) => {
    const stream: Stream<R> = new Stream({ name, inputs: [source], ...traits }, (out, task) =>
      chain(source, create(out, task, stream[NODE]), task),
    );
    return stream;
  };
}

/** An operator that changes nothing, but gives the stream a node. */
export function passThrough<T>(name: string): OperatorFunction<T, T> {
  return oneInput(name, (out: Sink<T>) => ({
    ...forwardTo(out),
    record: (value: T, timestamp: Timestamp) => out.record(value, timestamp),
  }));
}
