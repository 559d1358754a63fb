import type { Sink, Timestamp } from '../../../engine/Sink';
import { NODE } from '../../../engine/StreamNode';
import { EVERY_SUBTASK, type Route } from '../../../operators/partitioning/partitioner';
import { BatchWriter, type Batch } from '../../stage/Batch';
import type { Edge } from '../plan/Cut';
import { Kind } from './frames';
import type { Outbound } from './Outbound';

const BATCH_SIZE = 2048;

interface Receiver {
  readonly writer: BatchWriter;
  readonly sink: Sink<unknown>;
  watermark: number;
}

/**
 * Sorts one output of a stage into a batch for each subtask of the next. Flink gets a watermark
 * after each round of batches, and merges those of all senders. A lone sender also puts watermarks
 * between the records, so that exactly the same records are late as in a single process.
 */
export class EdgeWriter implements Sink<unknown> {
  private readonly receivers: readonly Receiver[];
  private readonly isAlone: boolean;
  private readonly id: string;
  private isIdle = false;
  private currentWatermark = -Infinity;
  private sentWatermark = -Infinity;

  constructor(
    private readonly edge: Edge,
    private readonly route: Route<unknown>,
    keyGroups: number,
    private readonly outbound: Outbound,
    private readonly onEnd: () => void,
  ) {
    const { from, to, stream } = edge;
    this.id = `${to.id} ${to.inputs.indexOf(edge)}`;
    this.isAlone = from.parallelism === 1;
    this.receivers = Array.from({ length: to.parallelism }, (_, index) => {
      const firstGroup = Math.ceil((index * keyGroups) / to.parallelism);
      const send = (batch: Batch): void => this.send(batch, firstGroup);
      const writer = new BatchWriter(BATCH_SIZE, send, () => false);
      return { writer, sink: writer.sink(to.inputs.indexOf(edge)), watermark: -Infinity };
    });
    outbound.addBuffer(this);
    // A stream without event time must hold back no other's watermark.
    if (!stream[NODE].hasEventTime) this.signal(Kind.IDLE, 1);
    // Flink does not save idleness, and a restored operator does not announce it again.
    else if (outbound.idleOutputs.has(this.id)) this.idle(true);
  }

  record(value: unknown, timestamp: Timestamp): void {
    if (this.isIdle) this.idle(false);
    const index = this.route(value);
    if (index !== EVERY_SUBTASK) this.deliver(this.receivers[index], value, timestamp);
    else for (const receiver of this.receivers) this.deliver(receiver, value, timestamp);
    this.outbound.flushSoon();
  }

  watermark(time: number): void {
    if (this.isIdle) this.idle(false);
    this.currentWatermark = time;
    this.outbound.flushSoon();
  }

  idle(isIdle: boolean): void {
    this.flush();
    this.isIdle = isIdle;
    this.outbound.idleOutputs[isIdle ? 'add' : 'delete'](this.id);
    this.signal(Kind.IDLE, Number(isIdle));
  }

  end(): void {
    if (this.edge.stream[NODE].hasEventTime) {
      this.idle(false);
      this.currentWatermark = Infinity;
    }
    this.flush();
    this.onEnd();
  }

  flush(): void {
    for (const { writer } of this.receivers) writer.flush();
    if (this.currentWatermark === this.sentWatermark) return;
    this.sentWatermark = this.currentWatermark;
    this.signal(Kind.WATERMARK, this.currentWatermark);
  }

  private deliver(receiver: Receiver, value: unknown, timestamp: Timestamp): void {
    if (this.isAlone && receiver.watermark < this.currentWatermark) {
      receiver.watermark = this.currentWatermark;
      receiver.sink.watermark(this.currentWatermark);
    }
    receiver.sink.record(value, timestamp);
  }

  private send(batch: Batch, target: number): void {
    const { channel, stream } = this.edge;
    const body = this.outbound.codec.encodeBatch(batch, stream[NODE].name);
    this.outbound.send({ kind: Kind.BATCH, channel, target, count: batch.values.length, body });
  }

  private signal(kind: number, time: number): void {
    this.outbound.send({ kind, channel: this.edge.channel, time });
  }
}
