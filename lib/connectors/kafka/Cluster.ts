import { setTimeout as sleep } from 'node:timers/promises';
import {
  ConnectionPool,
  findCoordinatorV4,
  metadataV12,
  NetworkError,
  TimeoutError,
  type Connection,
} from '@platformatic/kafka';
import { DataStreamError } from '../../engine/DataStreamError';
import { explain, isTransient } from './clientErrors';
import type { Address, ClusterSpec } from './KafkaConnection';

export interface Topic {
  readonly id: string;
  /** By partition. A partition has none during an election. */
  readonly leaders: readonly (Address | undefined)[];
}

export type Request<R> = (connection: Connection) => Promise<R>;

const COORDINATOR_TYPES = { group: 0, transaction: 1 } as const;
const LONGEST_PAUSE = 500;

/**
 * Routes and retries requests. It uses the client's protocol layer, because its Consumer lets some
 * aborted records through, and reads a group's offset without waiting for open transactions.
 */
export class Cluster {
  private readonly pool: ConnectionPool;
  private readonly closing = new AbortController();
  private readonly coordinators = new Map<string, Address>();
  private brokers: readonly Address[] = [];
  private topics: ReadonlyMap<string, Topic> | undefined;
  private isStale = true;

  constructor(readonly spec: ClusterSpec) {
    const wait = Math.min(Math.max(spec.timeout, 1000), 15_000);
    this.pool = new ConnectionPool('rxjs-datastream', {
      connectTimeout: Math.min(wait, 5000),
      requestTimeout: wait,
      ...spec.security,
    });
  }

  /** Runs `attempt` with known leaders, and again after each passing fault, until the timeout. */
  async retrying<R>(attempt: () => Promise<R>): Promise<R> {
    const { signal } = this.closing;
    const deadline = performance.now() + this.spec[this.topics ? 'timeout' : 'startTimeout'];
    for (let pause = 10; ; pause = Math.min(pause * 2, LONGEST_PAUSE)) {
      try {
        if (this.isStale) await this.loadMetadata();
        return await attempt();
      } catch (error) {
        if (error instanceof DataStreamError) throw error;
        if (!isTransient(error) || performance.now() >= deadline) {
          throw this.failure(explain(error), error);
        }
      }
      this.isStale = true;
      this.coordinators.clear();
      await sleep(pause);
      signal.throwIfAborted();
    }
  }

  /** Looks up the topics afresh. */
  refresh(): Promise<void> {
    this.isStale = true;
    return this.retrying(async () => {});
  }

  topic(name: string): Topic {
    return this.topics!.get(name)!;
  }

  leaderOf(topic: string, partition: number): Address {
    const leader = this.topic(topic).leaders[partition];
    if (!leader) throw new NetworkError(`partition ${partition} of ${topic} has no leader.`);
    return leader;
  }

  /** Sends a request once, to `broker` or else to any that answers. */
  async send<R>(broker: Address | undefined, request: Request<R>): Promise<R> {
    const candidates = broker ? [broker] : [...this.spec.brokers, ...this.brokers];
    const connection = await this.pool.getFirstAvailable(candidates);
    try {
      return await request(connection);
    } catch (error) {
      // The client cannot read past an answer that comes after its timeout.
      if (error instanceof TimeoutError) void connection.close();
      throw error;
    }
  }

  /** Sends a request to the broker in charge of a group or a transactional id, with retries. */
  askCoordinator<R>(
    type: keyof typeof COORDINATOR_TYPES,
    id: string,
    request: Request<R>,
  ): Promise<R> {
    return this.retrying(async () => {
      const key = `${type} ${id}`;
      const coordinator =
        this.coordinators.get(key) ??
        (await this.send(undefined, async (connection) => {
          const found = await findCoordinatorV4.api.async(connection, COORDINATOR_TYPES[type], [
            id,
          ]);
          return found.coordinators[0];
        }));
      this.coordinators.set(key, coordinator);
      return this.send(coordinator, request);
    });
  }

  failure(reason: string, cause?: unknown): DataStreamError {
    const { operator, topics, brokers } = this.spec;
    const [code, verb] =
      operator === 'readKafka'
        ? (['SOURCE_FAILED', 'read'] as const)
        : (['SINK_FAILED', 'write to'] as const);
    const addresses = brokers.map(({ host, port }) => `${host}:${port}`).join(', ');
    const message = `cannot ${verb} ${topics.join(', ')} at ${addresses}: ${reason}.`;
    return new DataStreamError(code, operator, message, { cause });
  }

  close(): Promise<void> {
    this.closing.abort();
    return this.pool.close();
  }

  private async loadMetadata(): Promise<void> {
    const { brokers, topics } = await this.send(undefined, (connection) =>
      metadataV12.api.async(connection, [...this.spec.topics], false, false),
    );
    this.brokers = brokers;
    this.topics = new Map(
      topics.map(({ name, topicId, partitions }) => {
        const leaders = partitions
          .sort((a, b) => a.partitionIndex - b.partitionIndex)
          .map(({ leaderId }) => brokers.find(({ nodeId }) => nodeId === leaderId));
        return [name!, { id: topicId, leaders }];
      }),
    );
    this.isStale = false;
  }
}
