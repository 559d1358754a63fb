import { fetchV13, listOffsetsV7, type RecordsBatch } from '@platformatic/kafka';
import { refusalOf } from './clientErrors';
import type { Cluster } from './Cluster';
import type { KafkaMessage } from './deserializer';
import type { Address } from './KafkaConnection';

/** The next offset to read in a partition. */
export interface Position {
  readonly topic: string;
  readonly topicId: string;
  readonly partition: number;
  offset: number;
}

export interface Fetched {
  readonly messages: readonly KafkaMessage[];
  /** Where to go on from. Markers, aborted records and compaction leave gaps in the offsets. */
  readonly nextOffset: number;
  readonly isCaughtUp: boolean;
}

type FetchedPartition = fetchV13.FetchResponsePartition;

const READ_COMMITTED = 1;
const [LOG_APPEND_TIME, TRANSACTIONAL, CONTROL] = [0x08, 0x10, 0x20];
const PARTITION_BYTES = 2 ** 19;
const RESPONSE_BYTES = 2 ** 23;

/** The first offset that is kept, the end of what is committed, or the first offset from a time. */
export async function findOffset(
  cluster: Cluster,
  { topic, partition }: Pick<Position, 'topic' | 'partition'>,
  at: 'earliest' | 'latest' | number,
): Promise<number> {
  const timestamp = BigInt(at === 'earliest' ? -2 : at === 'latest' ? -1 : at);
  const partitions = [{ partitionIndex: partition, currentLeaderEpoch: -1, timestamp }];
  const { topics } = await cluster.retrying(() =>
    cluster.send(cluster.leaderOf(topic, partition), (connection) =>
      listOffsetsV7.api.async(connection, -1, READ_COMMITTED, [{ name: topic, partitions }]),
    ),
  );
  const offset = Number(topics[0].partitions[0].offset);
  return offset < 0 && at !== 'latest'
    ? findOffset(cluster, { topic, partition }, 'latest')
    : offset;
}

/** Asks each leader once for what follows `positions`. If there is nothing, it waits `maxWait`. */
export function fetchCommitted<P extends Position>(
  cluster: Cluster,
  positions: readonly P[],
  maxWait: number,
): Promise<(readonly [P, Fetched])[]> {
  return cluster.retrying(async () => {
    const byLeader = new Map<Address, P[]>();
    for (const position of positions) {
      if (cluster.topic(position.topic).id !== position.topicId) {
        throw cluster.failure(
          `${position.topic} has been deleted and created again, so the offsets read so far ` +
            'mean nothing in it. Start the job afresh, without its checkpoints',
        );
      }
      const leader = cluster.leaderOf(position.topic, position.partition);
      if (!byLeader.get(leader)?.push(position)) byLeader.set(leader, [position]);
    }
    const fetches = [...byLeader].map(([leader, own]) => fetchFrom(cluster, leader, own, maxWait));
    return (await Promise.all(fetches)).flat();
  });
}

async function fetchFrom<P extends Position>(
  cluster: Cluster,
  leader: Address,
  positions: readonly P[],
  maxWait: number,
): Promise<(readonly [P, Fetched])[]> {
  const topics = positions.map(({ topicId, partition, offset }) => ({
    topicId,
    partitions: [
      {
        partition,
        fetchOffset: BigInt(offset),
        currentLeaderEpoch: -1,
        lastFetchedEpoch: -1,
        partitionMaxBytes: PARTITION_BYTES,
      },
    ],
  }));
  const limits = [maxWait, 1, RESPONSE_BYTES] as const;
  const noSession = [0, -1] as const;
  const { responses } = await cluster
    .send(leader, (connection) =>
      fetchV13.api.async(connection, ...limits, READ_COMMITTED, ...noSession, topics, [], ''),
    )
    .catch(async (error) => {
      if (refusalOf(error) === 'OFFSET_OUT_OF_RANGE') await checkRanges(cluster, positions);
      throw error;
    });
  const byPartition = new Map(positions.map((each) => [`${each.topicId} ${each.partition}`, each]));
  return responses.flatMap(({ topicId, partitions }) =>
    partitions.map((fetched) => {
      const position = byPartition.get(`${topicId} ${fetched.partitionIndex}`)!;
      return [position, unpack(position, fetched)] as const;
    }),
  );
}

async function checkRanges(cluster: Cluster, positions: readonly Position[]): Promise<void> {
  for (const position of positions) {
    const { topic, partition, offset } = position;
    const first = await findOffset(cluster, position, 'earliest');
    if (offset >= first) continue;
    throw cluster.failure(
      `offsets ${offset} to ${first - 1} of partition ${partition} of ${topic} were removed ` +
        'before they were read. Raise the retention, and start the job afresh to accept the loss',
    );
  }
}

function unpack({ topic, partition, offset: from }: Position, fetched: FetchedPartition): Fetched {
  const messages: KafkaMessage[] = [];
  for (const batch of committedBatches(fetched)) {
    for (const { offsetDelta, timestampDelta, key, value, headers } of batch.records) {
      const offset = Number(batch.firstOffset) + offsetDelta;
      if (offset < from) continue;
      const isAppendTime = batch.attributes & LOG_APPEND_TIME;
      messages.push({
        topic,
        partition,
        offset,
        timestamp: Number(
          isAppendTime ? batch.maxTimestamp : batch.firstTimestamp + timestampDelta,
        ),
        key,
        value,
        headers: Object.fromEntries(headers.map(([name, bytes]) => [String(name), bytes])),
      });
    }
  }
  const last = fetched.records?.at(-1);
  const nextOffset = last ? Number(last.firstOffset) + last.lastOffsetDelta + 1 : from;
  return { messages, nextOffset, isCaughtUp: nextOffset >= fetched.lastStableOffset };
}

/** An aborted transaction lasts from its first offset to its producer's next marker, if fetched. */
function committedBatches({ records = [], abortedTransactions }: FetchedPartition): RecordsBatch[] {
  const upcoming = [...abortedTransactions].sort((a, b) => Number(b.firstOffset - a.firstOffset));
  const aborting = new Set<bigint>();
  return records.filter(({ firstOffset, lastOffsetDelta, attributes, producerId }) => {
    const lastOffset = firstOffset + BigInt(lastOffsetDelta);
    while (upcoming.length > 0 && upcoming.at(-1)!.firstOffset <= lastOffset) {
      aborting.add(upcoming.pop()!.producerId);
    }
    if (attributes & CONTROL) aborting.delete(producerId);
    return !(attributes & CONTROL) && !(attributes & TRANSACTIONAL && aborting.has(producerId));
  });
}
