import { map, type Observable, type OperatorFunction } from 'rxjs';
import { unexpectedElement } from '../../engine/DataStreamError';
import type { NodeTraits, OperatorFactory } from '../../engine/operator';
import { forwardTo, type Timestamp } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import { NODE } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { chainInput, hiddenKeyBy, isKeyGroup, mayEmitGroups } from './chainInput';
import {
  inputSinks,
  isConnectedStream,
  type Connected,
  type TwoInputSink,
} from './ConnectedStream';

/** Defines an operator that follows `connect`. It gets records, also from inputs that are keyed. */
export function twoInputs<A, B, R>(
  name: string,
  create: OperatorFactory<TwoInputSink<A, B>, R>,
  traits?: NodeTraits,
): OperatorFunction<Connected<unknown, unknown>, R> {
  return (source) => {
    const stream: Stream<R> = new Stream({ name, inputs: [source], ...traits }, (out, task) => {
      const sink = create(out, task, stream[NODE]);
      if (!isConnectedStream(source)) return chainTagged(name, source, sink, task);
      const [first, second] = inputSinks(source, sink, task);
      task.context.wiring.together(() => {
        chainInput(name, source.first, first, task);
        chainInput(name, source.second, second, task);
      });
    });
    return stream;
  };
}

/** The definition, for when another operator stands between us and `connect`. */
function chainTagged<A, B>(
  name: string,
  source: Observable<Connected<unknown, unknown>>,
  sink: TwoInputSink<A, B>,
  task: Task,
): void {
  const record = (element: Connected<A, B>, timestamp: Timestamp, key?: unknown): void => {
    if (isKeyGroup(element?.value)) throw hiddenKeyBy(name);
    if (element?.input === 1) sink.record1(element.value, timestamp, key);
    else if (element?.input === 2) sink.record2(element.value, timestamp, key);
    else throw unexpectedElement(name, element, `Put connect before ${name}.`);
  };
  const elements = mayEmitGroups(source) ? source.pipe(map(tagInside)) : source;
  chainInput(name, elements, { ...forwardTo(sink), record }, task);
}

/** Turns a tagged group of records into a group of tagged records. */
function tagInside(element: Connected<unknown, unknown>): unknown {
  const group = element?.value;
  if (!isKeyGroup(group)) return element;
  const { input } = element;
  const tagged = new Stream({ name: 'keyGroup', inputs: [group] }, (out, task) =>
    chain(
      group,
      {
        ...forwardTo(out),
        ignoresWatermarks: true,
        record: (value, timestamp) => out.record({ input, value }, timestamp),
      },
      task,
    ),
  );
  return Object.assign(tagged, { key: group.key });
}
