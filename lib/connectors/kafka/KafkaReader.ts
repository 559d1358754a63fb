import type { SchedulerLike } from 'rxjs';
import type { Signals, Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { WatermarkValve } from '../../engine/WatermarkValve';
import { toTimestamp } from '../../time/timestamps';
import { WatermarkEmitter } from '../../time/WatermarkOutput';
import { whenReady } from '../backpressure';
import { Cluster } from './Cluster';
import type { Deserializer, KafkaMessage } from './deserializer';
import { fetchCommitted, findOffset, type Fetched, type Position } from './fetching';
import type { ClusterSpec } from './KafkaConnection';

/** The options of `readKafka`, checked and in milliseconds. */
export interface ReaderSpec<T> {
  readonly cluster: ClusterSpec;
  readonly deserialize: Deserializer<T>;
  readonly timeOf: ((value: T) => unknown) | undefined;
  /** How far a partition's watermark trails its latest timestamp. */
  readonly lag: number;
  readonly idleTimeout: number;
  readonly discoveryInterval: number;
  readonly startFrom: 'earliest' | 'latest' | number;
  readonly bounded: boolean;
  readonly scheduler: SchedulerLike;
}

interface Progress extends Position {
  /** The offset to stop before, or Infinity. */
  readonly end: number;
  watermark: number;
}

interface Partition extends Progress {
  readonly signals: Signals;
  lastHeardAt: number;
}

const POLL_MILLIS = 100;

/** Reads all partitions of some topics in rounds, and merges their watermarks. */
export class KafkaReader<T> {
  private readonly cluster: Cluster;
  private readonly emitter: WatermarkEmitter;
  private readonly valve: WatermarkValve;
  private readonly partitions: Partition[] = [];
  private restored: readonly Progress[] = [];

  constructor(
    private readonly spec: ReaderSpec<T>,
    private readonly out: Sink<T>,
    private readonly task: Task,
  ) {
    this.cluster = new Cluster(spec.cluster);
    // The emitter holds back the watermarks that a new valve repeats after a restore.
    const emitter = (this.emitter = new WatermarkEmitter('readKafka', out));
    const merged: Signals = {
      watermark: (time) => emitter.emitWatermark(time),
      idle: (isIdle) => (isIdle ? emitter.markIdle() : emitter.markActive()),
      end: () => out.end(),
    };
    this.valve = new WatermarkValve(merged, 'inputs');
    task.onClose(() => void this.cluster.close());
    task.keep({
      kind: `kafka ${spec.bounded ? 'bounded' : 'endless'} ${spec.cluster.topics.toSorted()}`,
      save: () => (this.partitions.length > 0 ? this.partitions.map(progressOf) : this.restored),
      restore: (partitions) => (this.restored = partitions),
    });
    task.keep(emitter);
  }

  async read(): Promise<void> {
    const { task, partitions } = this;
    const { scheduler, bounded, discoveryInterval, startFrom } = this.spec;
    const isRestored = this.restored.length > 0;
    const found = await this.discover(this.restored, isRestored ? 'earliest' : startFrom);
    task.run(() => this.add(isRestored && bounded ? this.restored : [...this.restored, ...found]));
    let discoveredAt = scheduler.now();
    let maxWait = 0;
    for (let round = 0; !task.isClosed; round++) {
      const open = partitions.filter(({ offset, end }) => offset < end);
      if (open.length === 0) return task.run(() => this.valve.seal());
      // A response is filled in the order asked for, so each partition gets a turn at the front.
      open.push(...open.splice(0, round % open.length));
      const askedAt = scheduler.now();
      const results = await fetchCommitted(this.cluster, open, maxWait);
      maxWait = results.some(([{ offset }, { nextOffset }]) => nextOffset > offset)
        ? 0
        : POLL_MILLIS;
      await this.deliver(results, askedAt);
      if (bounded || scheduler.now() < discoveredAt + discoveryInterval) continue;
      const added = await this.discover(partitions, 'earliest');
      task.run(() => this.add(added));
      discoveredAt = scheduler.now();
    }
  }

  private async discover(
    known: readonly Position[],
    from: ReaderSpec<T>['startFrom'],
  ): Promise<Progress[]> {
    const { cluster } = this;
    await cluster.refresh();
    const unknown = cluster.spec.topics.flatMap((topic) => {
      const { id: topicId, leaders } = cluster.topic(topic);
      const all = leaders.map((_, partition) => ({ topic, topicId, partition }));
      return all.slice(known.filter((each) => each.topic === topic).length);
    });
    return Promise.all(
      unknown.map(async (each) => ({
        ...each,
        offset: await findOffset(cluster, each, from),
        end: this.spec.bounded ? await findOffset(cluster, each, 'latest') : Infinity,
        watermark: -Infinity,
      })),
    );
  }

  private add(found: readonly Progress[]): void {
    const lastHeardAt = this.spec.scheduler.now();
    const added = found.map((each) => ({
      ...each,
      signals: this.valve.addInput(true),
      lastHeardAt,
    }));
    this.partitions.push(...added);
    if (added.length > 0) this.emitter.markActive();
    for (const { signals, watermark } of added) signals.watermark(watermark);
    for (const { signals, offset, end } of added) if (offset >= end) signals.end();
  }

  private async deliver(
    results: (readonly [Partition, Fetched])[],
    askedAt: number,
  ): Promise<void> {
    const { task } = this;
    // All wake before any speaks, or the first would make the records of the others late.
    for (const [partition, { messages }] of results) {
      if (messages.length === 0) continue;
      partition.lastHeardAt = this.spec.scheduler.now();
      task.run(() => partition.signals.idle(false));
    }
    for (const [partition, { messages, nextOffset }] of results) {
      for (const message of messages) {
        if (task.context.backpressure.isHeld) await whenReady(task);
        if (task.isClosed) return;
        if (message.offset < partition.end) task.run(() => this.emit(partition, message));
      }
      partition.offset = nextOffset;
      if (nextOffset >= partition.end) task.run(() => partition.signals.end());
    }
    // Only the broker's word makes a partition idle: a backlog, a pause or an outage does not.
    for (const [{ signals, lastHeardAt }, { isCaughtUp }] of results) {
      const isIdle = isCaughtUp && askedAt - lastHeardAt >= this.spec.idleTimeout;
      if (isIdle) task.run(() => signals.idle(true));
    }
  }

  private emit(partition: Partition, message: KafkaMessage): void {
    const { deserialize, timeOf, lag } = this.spec;
    const value = deserialize(message);
    partition.offset = message.offset + 1;
    if (value === undefined) return;
    const timestamp = timeOf ? toTimestamp('readKafka', timeOf(value), value) : message.timestamp;
    this.out.record(value, timestamp);
    if (timestamp - lag > partition.watermark) {
      partition.signals.watermark((partition.watermark = timestamp - lag));
    }
  }
}

function progressOf({ topic, topicId, partition, offset, end, watermark }: Progress): Progress {
  return { topic, topicId, partition, offset, end, watermark };
}
