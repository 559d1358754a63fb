import type { Observable } from 'rxjs';
import { DataStreamError } from '../engine/DataStreamError';
import { isLifted } from '../engine/lift';
import { nodeOf, type StreamNode, type SubtaskInfo } from '../engine/StreamNode';

/** Where a running operator is in a job. It is the same in every run of the same pipeline. */
export interface Place extends SubtaskInfo {
  readonly node: StreamNode;
  /** Shared by the operator's instances in all subtasks. */
  readonly id: string;
  /** The partitioner or loop that made the operator, unless that is in the static plan. */
  readonly maker?: Place;
}

const ALONE: SubtaskInfo = { index: 0, parallelism: 1 };
const AS_SOURCE = ' To count it as part of a source that is not saved, use defer(() => source$).';

/** Names operators, and refuses those whose state a checkpoint would miss. */
export class OperatorIds {
  private readonly places = new Map<StreamNode, Place>();
  private readonly counts = new Map<string, number>();

  constructor(streams: readonly Observable<unknown>[]) {
    for (const stream of streams) this.visitStream(stream, undefined, ALONE);
  }

  /** The ids of all operators so far, sources first. */
  get plan(): string[] {
    return [...new Set([...this.places.values()].map(({ id }) => id))];
  }

  /** The place of a new instance of `node`, which is opened while `opener` is. */
  open(node: StreamNode, opener: Place | undefined): Place {
    // Opened only if nothing fuses with it. Its groups come and go with the records.
    if (node.name === 'keyBy') {
      throw refusal(node.name, 'key groups cannot be saved. Put a keyed operator right after it.');
    }
    const place = this.visit(node, opener, node.subtask ?? ALONE);
    const count = this.count(`open ${place.index} ${place.id}`);
    return count === 1 ? place : { ...place, id: `${place.id}~${count}` };
  }

  private visitStream(
    stream: Observable<unknown>,
    maker: Place | undefined,
    at: SubtaskInfo,
  ): void {
    const node = nodeOf(stream);
    if (node) this.visit(node, maker, node.subtask ?? at);
    else if (isLifted(stream)) throw hiddenState('a plain Observable', AS_SOURCE);
  }

  private visit(node: StreamNode, maker: Place | undefined, at: SubtaskInfo): Place {
    const known = this.places.get(node);
    if (known) return known;
    for (const input of node.inputs) this.visitStream(input, maker, at);
    checkSavable(node);
    const place = { node, id: this.nameOf(node, maker, at), maker, ...at };
    this.places.set(node, place);
    return place;
  }

  private nameOf(node: StreamNode, maker: Place | undefined, at: SubtaskInfo): string {
    const { uid, name, inputs } = node;
    if (uid === undefined) {
      const scope = maker ? scopeOf(maker) : '';
      return `${scope}${name}#${this.count(`name ${at.index} ${scope}${name}`)}`;
    }
    // A window function takes its window's uid.
    const isInherited = inputs.some(
      (input) => nodeOf(input)?.uid === uid && nodeOf(input)?.isFusable,
    );
    if (!isInherited && !maker && this.count(`uid ${uid}`) > 1) {
      throw refusal(name, `the uid '${uid}' is taken by another operator. Give each its own.`);
    }
    return uid;
  }

  private count(what: string): number {
    const count = (this.counts.get(what) ?? 0) + 1;
    this.counts.set(what, count);
    return count;
  }
}

/** How errors name the operator at a place. */
export function labelOf({ id, node }: Place): string {
  return node.uid === undefined ? id : `${node.name} '${id}'`;
}

/** A maker that is itself in a subtask makes other operators in each. */
function scopeOf({ id, index, node, maker }: Place): string {
  return maker && node.subtask ? `${id}[${index}]/` : `${id}/`;
}

function checkSavable({ name, isStateless, inputs }: StreamNode): void {
  if (name === 'rxjs' && !isStateless) throw hiddenState(nodeOf(inputs[0])?.name ?? 'a source');
  if (name === 'perKey') {
    throw refusal(name, 'the state of an RxJS operator cannot be saved. Use keyedProcess.');
  }
  if (name === 'checkpointed') {
    throw refusal(name, 'it is inside a job that has checkpoints already. Keep only the last.');
  }
}

function hiddenState(after: string, otherCure = ''): Error {
  const message =
    `the RxJS operator after ${after} may hold state that a checkpoint cannot see. If it holds ` +
    'none, wrap it in stateless(...). Otherwise use an operator of rxjs-datastream, or move it ' +
    'after checkpointed.';
  return refusal('rxjs', message + otherCure);
}

export function refusal(operator: string, message: string): Error {
  return new DataStreamError('NOT_CHECKPOINTABLE', operator, message);
}
