import {
  addOffsetsToTxnV3,
  addPartitionsToTxnV3,
  endTxnV3,
  initProducerIdV4,
  murmur2,
  NumericMap,
  offsetFetchV8,
  produceV9,
  txnOffsetCommitV3,
} from '@platformatic/kafka';
import { batchesOf, bytesOf } from './batches';
import type { Cluster, Request } from './Cluster';
import type { Outgoing } from './serializer';

const ALL_REPLICAS = -1;
const REPLICATION_MILLIS = 10_000;
/** A broker's own default limit. */
const LONGEST_TRANSACTION = 900_000;

/**
 * An idempotent producer for one topic: the broker drops a batch that it has seen, so every request
 * can be retried. Calls must not overlap.
 */
export class Producer {
  private readonly topic: string;
  private readonly sequences = new NumericMap();
  private identity: readonly [producerId: bigint, epoch: number] = [-1n, -1];
  private nextPartition = 0;

  constructor(
    readonly cluster: Cluster,
    readonly transactionalId: string | null,
  ) {
    [this.topic] = cluster.spec.topics;
  }

  /** The consumer group whose offset on partition 0 is the marker. */
  get markerGroup(): string {
    return `${this.transactionalId}.written`;
  }

  /** Also fences any earlier producer with this transactional id, and settles its transaction. */
  async open(): Promise<void> {
    const { cluster, transactionalId } = this;
    const timeout = Math.min(cluster.spec.timeout + 60_000, LONGEST_TRANSACTION);
    const init: Request<initProducerIdV4.InitProducerIdResponse> = (connection) =>
      initProducerIdV4.api.async(connection, transactionalId, timeout, ...this.identity);
    await cluster.refresh();
    const { producerId, producerEpoch } = await (transactionalId === null
      ? cluster.retrying(() => cluster.send(undefined, init))
      : this.inTransaction(init));
    this.identity = [producerId, producerEpoch];
  }

  /** Resolves once all replicas have the messages. */
  async send(messages: readonly Outgoing[]): Promise<void> {
    const partitions = [...this.distribute(messages)];
    if (this.transactionalId !== null && partitions.length > 0) {
      const [producerId, producerEpoch] = this.identity;
      const topics = [{ name: this.topic, partitions: partitions.map(([index]) => index) }];
      const { transactionalId } = this;
      await this.inTransaction((connection) =>
        addPartitionsToTxnV3.api.async(connection, [
          { transactionalId, producerId, producerEpoch, topics, verifyOnly: false },
        ]),
      );
    }
    await Promise.all(partitions.map(([partition, own]) => this.append(partition, own)));
  }

  /** Makes visible all that was sent, and sets the marker, in one step. */
  async commit(marker: number): Promise<void> {
    const { markerGroup: group, identity } = this;
    const id = this.transactionalId!;
    const offset = { partitionIndex: 0, committedOffset: BigInt(marker), committedLeaderEpoch: -1 };
    const topics = [{ name: this.topic, partitions: [offset] }];
    await this.inTransaction((to) => addOffsetsToTxnV3.api.async(to, id, ...identity, group));
    await this.cluster.askCoordinator('group', group, (to) =>
      txnOffsetCommitV3.api.async(to, id, group, ...identity, -1, '', null, topics),
    );
    await this.inTransaction((to) => endTxnV3.api.async(to, id, ...identity, true));
  }

  /** The marker of the last commit, once no transaction can change it. */
  async readMarker(): Promise<number | undefined> {
    const groupId = this.markerGroup;
    const topics = [{ name: this.topic, partitionIndexes: [0] }];
    const { groups } = await this.cluster.askCoordinator('group', groupId, (connection) =>
      offsetFetchV8.api.async(connection, [{ groupId, memberEpoch: -1, topics }], true),
    );
    const marker = Number(groups[0].topics[0].partitions[0].committedOffset);
    return marker < 0 ? undefined : marker;
  }

  private inTransaction<R>(request: Request<R>): Promise<R> {
    return this.cluster.askCoordinator('transaction', this.transactionalId!, request);
  }

  /** Keys go where the Java client puts them, and messages with none go round. */
  private distribute(messages: readonly Outgoing[]): Map<number, Outgoing[]> {
    const count = this.cluster.topic(this.topic).leaders.length;
    const partitions = new Map<number, Outgoing[]>();
    for (const message of messages) {
      const [key] = message;
      const hash = key === null ? this.nextPartition++ : murmur2(bytesOf(key)) & 0x7fffffff;
      if (!partitions.get(hash % count)?.push(message)) partitions.set(hash % count, [message]);
    }
    return partitions;
  }

  private async append(partition: number, messages: readonly Outgoing[]): Promise<void> {
    const { cluster, topic, sequences, transactionalId } = this;
    const [producerId, producerEpoch] = this.identity;
    const options = { transactionalId, producerId, producerEpoch, sequences };
    const sequence = `${topic}:${partition}`;
    for (const batch of batchesOf(topic, partition, messages)) {
      await cluster.retrying(() =>
        cluster.send(cluster.leaderOf(topic, partition), (connection) =>
          produceV9.api.async(connection, ALL_REPLICAS, REPLICATION_MILLIS, batch, options),
        ),
      );
      sequences.set(sequence, (sequences.getWithDefault(sequence, 0) + batch.length) % 2 ** 31);
    }
  }
}
