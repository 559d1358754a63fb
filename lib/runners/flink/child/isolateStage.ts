import type { Observable } from 'rxjs';
import { forkOf } from '../../../engine/Fork';
import { oneInput } from '../../../engine/operator';
import { forwardTo, type Sink } from '../../../engine/Sink';
import { chain, type Stream } from '../../../engine/Stream';
import { NODE, type Opener, type SubtaskInfo } from '../../../engine/StreamNode';
import type { Task } from '../../../engine/Task';
import { EVERY_SUBTASK, type Route } from '../../../operators/partitioning/partitioner';
import { subtaskOfKey } from '../../../records/keyGroups';
import type { Cut, Edge, Stage } from '../plan/Cut';
import { feedsOf, fusedNodes } from '../plan/feeds';
import { textWriter } from './connectors';
import { EdgeWriter } from './EdgeWriter';
import type { Outbound } from './Outbound';

/**
 * Rewires the job's streams, which this process has to itself, so that only `stage` runs: from
 * `inputs`, and into `outbound`. The streams that it returns emit nothing but their end.
 */
export function isolateStage(
  { roots, keyGroups }: Cut,
  stage: Stage,
  subtask: SubtaskInfo,
  inputs: readonly Observable<unknown>[],
  outbound: Outbound,
): Observable<unknown>[] {
  const ends = stage.streams.filter((stream) => roots.includes(stream));
  shareAmongReaders(stage, [...ends, ...stage.outputs.map(({ stream }) => stream)]);
  for (const node of stage.streams.flatMap((stream) => fusedNodes(stream[NODE]))) {
    // A partitioner is outside its subtasks, whose state could otherwise not move between them.
    if (!node.createRoute) Object.assign(node, { subtask });
  }
  replaceInputs(stage, inputs);
  for (const [stream, sink] of stage.sinks) {
    const write = textWriter(sink, outbound);
    reopen(stream, (out, task) => {
      const record: typeof write = (value, time) => (write(value, time), out.record(value, time));
      chain(stream[NODE].inputs[0], { ...forwardTo(out), record }, task);
    });
  }

  const send = (edge: Edge): Observable<unknown> =>
    oneInput('output', (out, task) => {
      const route = routeOf(edge, subtask.index, keyGroups, task);
      return new EdgeWriter(edge, route, keyGroups, outbound, () => out.end());
    })(edge.stream);
  return [...stage.outputs.map(send), ...ends.map(oneInput('output', discard))];
}

/** As in Flink, an operator runs once, however many read it. */
function shareAmongReaders(stage: Stage, outputs: readonly Stream<unknown>[]): void {
  const feeds = stage.streams.slice(1).flatMap((stream) => feedsOf(stream[NODE]));
  const read = [...outputs, ...feeds.map(({ stream }) => stream)];
  for (const stream of stage.streams) {
    if (read.indexOf(stream) !== read.lastIndexOf(stream)) forkOf(stream);
  }
}

function replaceInputs(stage: Stage, inputs: readonly Observable<unknown>[]): void {
  const [head] = stage.streams;
  const { connector, createRoute } = head[NODE];
  if (stage.inputs.length === 0 && connector) {
    return reopen(head, (out, task) => chain(inputs[0], out, task));
  }
  for (const { stream } of stage.inputs) {
    // A stream that is joined with itself is opened for each of its inputs in turn.
    const own = inputs.filter((_, index) => stage.inputs[index].stream === stream);
    Object.assign(stream[NODE], { name: 'input', inputs: [], uid: undefined, subtask: undefined });
    stream.fork = undefined;
    reopen(stream, (out, task) => chain(own.shift()!, out, task));
  }
  // The sender has done the partitioning, and only this subtask is left.
  if (createRoute) reopen(head, (out) => (out.record(inputs[0], undefined), out.end()));
}

function reopen(stream: Stream<unknown>, open: Opener<unknown>): void {
  Object.assign(stream, { open });
}

function routeOf(
  { routing, to }: Edge,
  sender: number,
  groups: number,
  task: Task,
): Route<unknown> {
  switch (routing.by) {
    case 'key':
      return (value) => subtaskOfKey(routing.keyOf(value as never), to.parallelism, groups);
    case 'partitioner':
      return routing.createRoute(task) as Route<unknown>;
    case 'sender':
      return () => sender % to.parallelism;
    case 'broadcast':
      return () => EVERY_SUBTASK;
  }
}

function discard(out: Sink<unknown>): Sink<unknown> {
  return { record() {}, watermark() {}, idle() {}, end: () => out.end() };
}
