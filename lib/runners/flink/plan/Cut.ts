import type { Observable } from 'rxjs';
import { OperatorIds } from '../../../checkpoints/OperatorIds';
import type { Stream } from '../../../engine/Stream';
import { NODE, type StreamNode } from '../../../engine/StreamNode';
import { subtaskCountOf, type Subtask } from '../../../operators/partitioning/Subtask';
import { keyGroupCount } from '../../../records/keyGroups';
import { feedsOf, fusedNodes, type Feed } from './feeds';
import { isKeyByKey, isRecordByRecord, isUnkeyedWindow, takesSubtasks } from './operatorKinds';
import type { Plan, SinkPlan } from './Plan';
import { checkDistributable } from './refusals';

/**
 * A number of subtasks, or as many as the option `parallelism` says. The cut must not depend on
 * that option's value, or a savepoint would not fit the job at another.
 */
type Width = number | 'scalable';

/** Operators that run chained, in one Node process for each subtask. */
export interface Stage {
  readonly id: string;
  readonly width: Width;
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
    const width = widthOf(stream, feeds, senders);
    const isChained =
      feeds.length === 1 && feeds[0].routing.by === 'sender' && senders[0].width === width;
    const stage = isChained ? senders[0] : this.addStage(node, width, feeds, senders);
    stage.streams.push(stream);
    this.places.set(stream, stage);
    if (node.connector && feeds.length > 0) {
      const { connector } = node;
      stage.sinks.set(stream, { id: this.idOf(node), channel: this.channels++, connector });
    }
    return stage;
  }

  private addStage(head: StreamNode, width: Width, feeds: Feed[], senders: Stage[]): Stage {
    const id = this.idOf(head);
    const parallelism = width === 'scalable' ? this.parallelism : width;
    const to: Stage = {
      id,
      width,
      parallelism,
      streams: [],
      inputs: [],
      outputs: [],
      sinks: new Map(),
    };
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

function widthOf(stream: Stream<unknown>, feeds: Feed[], senders: Stage[]): Width {
  const node = stream[NODE];
  if (feeds.length === 0) return node.connector?.type === 'kafkaSource' ? 'scalable' : 1;
  if (node.createRoute) return subtaskCountOf(stream as Observable<Subtask<unknown>>)!;
  if (takesSubtasks(node)) return senders[0].width;
  if (fusedNodes(node).some(isUnkeyedWindow)) return 1;
  const routings = feeds.map(({ routing }) => routing.by);
  const maySpread = node.keysOf !== undefined || isKeyByKey(node) || isRecordByRecord(node);
  if (maySpread && !routings.includes('sender')) return 'scalable';
  if (routings.includes('broadcast')) return senders[0].width;
  if (!isRecordByRecord(node)) return 1;
  const widths = senders.map(({ width }) => width);
  return widths.every((width) => width !== 'scalable') ? Math.max(...widths) : 'scalable';
}

function labelsOf(node: StreamNode): string[] {
  return fusedNodes(node)
    .filter(({ name }) => name !== 'keyBy' && name !== 'connect')
    .map(({ name, uid }) => (uid === undefined ? name : `${name} '${uid}'`));
}
