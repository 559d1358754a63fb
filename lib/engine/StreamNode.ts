import type { Observable } from 'rxjs';
import type { Sink } from './Sink';
import type { Task } from './Task';

/** Creates a stream's operators for one subscription, and connects them to their inputs. */
export type Opener<T> = (out: Sink<T>, task: Task) => void;

/** Which of several parallel subtasks a stream is. */
export interface SubtaskInfo {
  /** From 0 to `parallelism - 1`. */
  readonly index: number;
  readonly parallelism: number;
}

/** The outside system of a source or sink, and its options, as data that survives JSON. */
export interface ConnectorDescription {
  readonly type: string;
  readonly [option: string]: unknown;
}

/** What a stream is, apart from any subscription. */
export interface StreamNode {
  /** The operator's name, as the user wrote it. */
  readonly name: string;
  /** The name that the user gave it. */
  uid?: string;
  /** Set on an RxJS operator that the user has declared to hold no state. */
  isStateless?: boolean;
  readonly inputs: readonly Observable<unknown>[];
  /** Whether the next operator can bypass this stream, and chain to its inputs. */
  readonly isFusable?: boolean;
  /** The length of the longest path to a source. */
  readonly depth: number;
  /** Whether watermarks are to be expected. Inherited from the inputs unless stated. */
  readonly hasEventTime: boolean;
  /** The tag's id for each option that takes one, or `'any'` if a user's function picks them. */
  readonly sideOutputs?: readonly (string | undefined)[] | 'any';
  /** Set inside a subtask. Inherited from the first input unless stated. */
  readonly subtask?: SubtaskInfo;
  /** Lets a runner put a connector of its own in place of this source or sink. */
  readonly connector?: ConnectorDescription;
  /** For each input, a record's key. A runner that spreads the operator out routes by it. */
  readonly keysOf?: readonly ((value: never) => unknown)[];
  /** Set on a partitioner: makes the function that picks a record's subtask. */
  readonly createRoute?: (task: Task) => (value: never) => number;
  /** Set on `perSubtask`: applies its operator to a subtask that never runs, for inspection. */
  readonly sampleBody?: () => Observable<unknown>;
}

/** The parts of a node that its operator states. The rest follow from the inputs. */
export type NodeDescription = Pick<StreamNode, 'name' | 'inputs'> & Partial<StreamNode>;

/**
 * The property under which a stream keeps its node. The symbol is registered, so that the ESM and
 * CommonJS builds recognise each other's streams, which `instanceof` would not.
 */
export const NODE: unique symbol = /* @__PURE__ */ Symbol.for('rxjs-datastream.node');

/** The node of one of our streams, or `undefined` for a plain Observable. */
export function nodeOf(source: Observable<unknown>): StreamNode | undefined {
  return (source as { [NODE]?: StreamNode })[NODE];
}

export function createNode(description: NodeDescription): StreamNode {
  const inputs = description.inputs.map(nodeOf);
  return {
    depth: inputs.reduce((depth, input) => Math.max(depth, input?.depth ?? 0), 0) + 1,
    hasEventTime: inputs.some((input) => input?.hasEventTime),
    subtask: inputs[0]?.subtask,
    ...description,
  };
}

/** The streams whose records an operator takes, looking through `keyBy`, `window` and `connect`. */
export function recordInputs(node: StreamNode): Observable<unknown>[] {
  return node.inputs.flatMap((input) => {
    const inputNode = nodeOf(input);
    return inputNode?.isFusable ? recordInputs(inputNode) : [input];
  });
}

/** Whether watermarks are to be expected from `source`. */
export function hasEventTime(source: Observable<unknown>): boolean {
  return nodeOf(source)?.hasEventTime ?? false;
}
