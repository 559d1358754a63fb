import { randomUUID } from 'node:crypto';
import {
  Admin,
  Connection,
  deleteRecordsV2,
  Producer,
  stringSerializers,
} from '@platformatic/kafka';
import { lastValueFrom, toArray } from 'rxjs';
import { readKafka } from 'rxjs-datastream/kafka';
import { java } from './Broker';

export interface Message {
  readonly value: string | undefined;
  readonly partition?: number;
  readonly time?: number;
}

/** Sets up and inspects topics. */
export class Topics {
  readonly brokers: string[];
  readonly admin: Admin;
  private readonly producers: Producer<string, string, string, string>[] = [];

  constructor(address: string) {
    this.brokers = [address];
    this.admin = new Admin(this.clientOptions());
  }

  /** Gives the options that name the new topic. */
  async create(partitions = 1, topic: string = randomUUID(), settings: object = {}) {
    const configs = Object.entries(settings).map(([name, value]) => ({ name, value }));
    await this.admin.createTopics({ topics: [topic], partitions, replicas: 1, configs });
    return { brokers: this.brokers, topic };
  }

  async send(topic: string, messages: readonly Message[], compression?: 'gzip'): Promise<void> {
    const producer = this.producer({ idempotent: true });
    await this.untilKnown(producer, topic, messages);
    for (let start = 0; start < messages.length; start += 1000) {
      const batch = toClient(topic, messages.slice(start, start + 1000));
      await producer.send({ messages: batch, compression });
    }
  }

  /** Gives a function that opens a transaction with some messages, always as the same producer. */
  transactor(topic: string) {
    const producer = this.producer({ idempotent: true, transactionalId: randomUUID() });
    return async (...batches: (readonly Message[])[]) => {
      await this.untilKnown(producer, topic, batches.flat());
      const transaction = await producer.beginTransaction();
      for (const batch of batches) await transaction.send({ messages: toClient(topic, batch) });
      return transaction;
    };
  }

  /** What is committed so far, by the source under test. `readWithJava` is the slow second opinion. */
  read(topic: string): Promise<unknown[]> {
    return lastValueFrom(
      readKafka({ brokers: this.brokers, topic, bounded: true }).pipe(toArray()),
    );
  }

  async readWithJava(topic: string) {
    const lines = (await java('ReadCommitted.java', this.brokers[0], topic)).split('\n');
    return lines.filter(Boolean).map((line) => {
      const [partition, partitionOfKey, value] = line.split('\t');
      return { partition, partitionOfKey, value: JSON.parse(value) };
    });
  }

  /** Does what retention would to partition 0. */
  async removeBefore(name: string, offset: number): Promise<void> {
    const [host, port] = this.brokers[0].split(':');
    const connection = new Connection('spec');
    await connection.connect(host, Number(port));
    const partitions = [{ partitionIndex: 0, offset: BigInt(offset) }];
    await deleteRecordsV2.api.async(connection, [{ name, partitions }], 10_000);
    await connection.close();
  }

  async close(): Promise<void> {
    await Promise.all([this.admin, ...this.producers].map((client) => client.close()));
  }

  private clientOptions() {
    const patience = { retries: 100, retryDelay: 100, timeout: 30_000 };
    return { clientId: 'spec', bootstrapBrokers: this.brokers, ...patience };
  }

  private producer(options: object) {
    const all = { ...this.clientOptions(), serializers: stringSerializers, ...options };
    this.producers.push(new Producer(all));
    return this.producers.at(-1)!;
  }

  /** The client would send to another partition if it had not yet heard of the one asked for. */
  private async untilKnown(
    client: Pick<Admin, 'metadata'>,
    topic: string,
    all: readonly Message[],
  ) {
    for (let tries = 0; tries < 100; tries++) {
      const { topics } = await client.metadata({ topics: [topic], forceUpdate: true });
      const count = topics.get(topic)!.partitionsCount;
      if (all.every(({ partition = 0 }) => partition < count)) return;
    }
    throw new Error(`${topic} has too few partitions.`);
  }
}

function toClient(topic: string, messages: readonly Message[]) {
  return messages.map(({ value, partition = 0, time = 0 }) => {
    return { topic, value, partition, timestamp: BigInt(time) };
  });
}
