import type { Observable } from 'rxjs';
import { OperatorIds } from '../../../checkpoints/OperatorIds';
import type { Stream } from '../../../engine/Stream';
import { NODE, type StreamNode } from '../../../engine/StreamNode';
import { subtaskCountOf, type Subtask } from '../../../operators/partitioning/Subtask';
import { keyGroupCount } from '../../../records/keyGroups';
import { feedsOf, fusedNodes, type Feed } from './feeds';
import { isRecordByRecord, takesSubtasks } from './operatorKinds';
import type { Plan, SinkPlan } from './Plan';
import { checkDistributable } from './refusals';

/** Operators that run chained, in one Node process for each subtask. */
export interface Stage {
  readonly id: string;
  readonly parallelism: number;
  /** Each comes after its inputs. The first is a source, or takes all of `inputs`. */
  readonly streams: Stream<unknown>[];
  readonly inputs: Edge[];
  readonly outputs: Edge[];
  readonly sinks: Map<Stream<unknown>, SinkPlan>;
}

export interface Edge extends Feed {
  readonly channel: number;
  readonly from: Stage;
  readonly to: Stage;
}

/** A job's streams, cut into stages. The submitter and every subtask arrive at the same cut. */
export class Cut {
  readonly stages: Stage[] = [];
  readonly keyGroups: number;
  private readonly places = new Map<Stream<unknown>, Stage>();
  private readonly counts = new Map<string, number>();
  private channels = 0;

  constructor(
    readonly roots: readonly Observable<unknown>[],
    private readonly parallelism: number,
  ) {
    checkDistributable(roots);
    // It refuses a uid that is used twice.
    new OperatorIds(roots);
    for (const root of roots) this.stageOf(root as Stream<unknown>);
    this.keyGroups = keyGroupCount(Math.max(...this.stages.map((stage) => stage.parallelism)));
  }

  get plan(): Plan {
    const stages = this.stages.map(({ id, parallelism, streams, inputs, sinks }) => ({
      id,
      name: streams.flatMap((stream) => labelsOf(stream[NODE])).join(', '),
      parallelism,
      source: inputs.length === 0 ? streams[0][NODE].connector : undefined,
      inputs: inputs.map(({ from, channel }) => ({ stage: this.stages.indexOf(from), channel })),
      sinks: [...sinks.values()],
    }));
    return { keyGroups: this.keyGroups, stages };
  }

  private stageOf(stream: Stream<unknown>): Stage {
    const known = this.places.get(stream);
    if (known) return known;
    const node = stream[NODE];
    const feeds = feedsOf(node);
    const senders = feeds.map((feed) => this.stageOf(feed.stream));
    const parallelism = this.parallelismOf(stream, feeds, senders);
    const isChained =
      feeds.length === 1 &&
      feeds[0].routing.by === 'sender' &&
      senders[0].parallelism === parallelism;
    const stage = isChained ? senders[0] : this.addStage(node, parallelism, feeds, senders);
    stage.streams.push(stream);
    this.places.set(stream, stage);
    if (node.connector && feeds.length > 0) {
      const { connector } = node;
      stage.sinks.set(stream, { id: this.idOf(node), channel: this.channels++, connector });
    }
    return stage;
  }

  private parallelismOf(stream: Stream<unknown>, feeds: Feed[], senders: Stage[]): number {
    const node = stream[NODE];
    if (feeds.length === 0) return node.connector?.type === 'kafkaSource' ? this.parallelism : 1;
    if (node.createRoute) return subtaskCountOf(stream as Observable<Subtask<unknown>>)!;
    const [first, ...others] = feeds.map(({ routing }) => routing.by);
    if (first === 'key' && !others.includes('sender')) return this.parallelism;
    if (others.includes('broadcast') || takesSubtasks(node)) return senders[0].parallelism;
    const isSpread = isRecordByRecord(node) && !fusedNodes(node).some(isUnkeyedWindow);
    return isSpread ? Math.max(...senders.map((sender) => sender.parallelism)) : 1;
  }

  private addStage(head: StreamNode, parallelism: number, feeds: Feed[], senders: Stage[]): Stage {
    const id = this.idOf(head);
    const to: Stage = { id, parallelism, streams: [], inputs: [], outputs: [], sinks: new Map() };
    feeds.forEach((feed, index) => {
      const edge = { ...feed, channel: this.channels++, from: senders[index], to };
      edge.from.outputs.push(edge);
      to.inputs.push(edge);
    });
    this.stages.push(to);
    return to;
  }

  private idOf({ name, uid }: StreamNode): string {
    if (uid !== undefined) return uid;
    const count = (this.counts.get(name) ?? 0) + 1;
    this.counts.set(name, count);
    return `${name}#${count}`;
  }
}

function isUnkeyedWindow({ name }: StreamNode): boolean {
  return name.endsWith('All');
}

function labelsOf(node: StreamNode): string[] {
  return fusedNodes(node)
    .filter(({ name }) => name !== 'keyBy' && name !== 'connect')
    .map(({ name, uid }) => (uid === undefined ? name : `${name} '${uid}'`));
}
