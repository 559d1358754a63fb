import { Subject, type Observable } from 'rxjs';
import { DataStreamError } from '../../../engine/DataStreamError';
import { nodeOf, type ConnectorDescription, type StreamNode } from '../../../engine/StreamNode';
import { emitsSubtasks, isKeyByKey, takesSubtasks } from './operatorKinds';

const CURES: Readonly<Record<string, string>> = {
  iterate: 'Flink 2 has no loops. Feed records back through a Kafka topic.',
  perKey: 'the state of an RxJS operator cannot be saved. Use keyedProcess.',
  perWorker: "Flink's subtasks take the place of workers. Use perSubtask.",
  rescale: 'use gather, and then another partitioner.',
  checkpointed: 'Flink takes the checkpoints. Leave it out, and pass checkpoints to submit.',
};

export function refusal(operator: string, reason: string): DataStreamError {
  return new DataStreamError('NOT_DISTRIBUTABLE', operator, `cannot run on Flink: ${reason}`);
}

/** Throws at the first operator behind `streams` that cannot run on a cluster. */
export function checkDistributable(streams: readonly Observable<unknown>[]): void {
  const checked = new Set<StreamNode>();
  const check = (stream: Observable<unknown>, reader: StreamNode | undefined): void => {
    const node = nodeOf(stream);
    if (!node) throw plainSource(stream);
    if (!checked.has(node)) {
      checked.add(node);
      checkOperator(node);
      for (const input of node.inputs) check(input, node);
      if (node.sampleBody) checkBody(node.sampleBody());
    }
    checkReader(node, reader);
  };
  for (const stream of streams) check(stream, undefined);
}

/** The operators inside `perSubtask` are not cut into stages, but run in Node as they are. */
function checkBody(stream: Observable<unknown>): void {
  const node = nodeOf(stream);
  if (!node) throw plainSource(stream);
  if (node.name === 'blank') return;
  if (node.connector) throw refusal(node.name, 'it is inside perSubtask. Move it out.');
  checkOperator(node);
  node.inputs.forEach(checkBody);
}

function plainSource(source: Observable<unknown>): Error {
  const cure = 'Use fromCollection, addSource, or a file or Kafka source.';
  return source instanceof Subject
    ? refusal('Subject', `it lives in the memory of one process. ${cure}`)
    : refusal('Observable', `a plain one has no position from which to recover. ${cure}`);
}

function checkOperator({ name, isStateless, inputs, connector }: StreamNode): void {
  if (Object.hasOwn(CURES, name)) throw refusal(name, CURES[name]);
  if (name === 'rxjs' && !isStateless) {
    const reason =
      `the RxJS operator after ${nodeOf(inputs[0])?.name} may hold state that a checkpoint ` +
      'cannot see. If it holds none, wrap it in stateless(...).';
    throw refusal(name, reason);
  }
  if (connector?.timestamp !== undefined) {
    throw refusal(name, 'leave out the option timestamp, and put assignTimestamps after it.');
  }
  const [option] = connector ? unmappedOptions(connector) : [];
  if (option) throw refusal(name, `Flink's connector is not given the option ${option}.`);
  if (connector?.delivery === 'exactlyOnce' && !connector.transactionalId) {
    throw refusal(name, "give it a transactionalId, or set delivery to 'atLeastOnce'.");
  }
}

function unmappedOptions(connector: ConnectorDescription): string[] {
  if (connector.type !== 'fileSource') return (connector.opaque as string[] | undefined) ?? [];
  const isUnmapped = {
    encoding: new TextDecoder(connector.encoding as string).encoding !== 'utf-8',
    delimiter: connector.delimiter !== '\n',
    onReplaced: connector.onReplaced !== 'fail',
    badLineOutput: connector.badLines !== undefined,
  };
  return Object.entries(isUnmapped).flatMap(([option, isSet]) => (isSet ? [option] : []));
}

/** Key groups and subtasks are Observables, which cannot be sent to another process. */
function checkReader(node: StreamNode, reader: StreamNode | undefined): void {
  if (emitsSubtasks(node) && !(reader && takesSubtasks(reader))) {
    throw refusal(node.name, 'only perSubtask or gather may follow it.');
  }
  const emitsGroups = (each: StreamNode | undefined): boolean => each?.name === 'keyBy';
  if (reader && isKeyByKey(reader)) return;
  if (emitsGroups(node)) throw refusal(node.name, 'put a keyed operator right after it.');
  if (node.name === 'connect' && node.inputs.map(nodeOf).some(emitsGroups)) {
    throw refusal(node.name, 'it has a keyed input, so put coProcess or its like right after it.');
  }
}
