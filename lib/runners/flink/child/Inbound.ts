import type { Sink } from '../../../engine/Sink';
import { NODE } from '../../../engine/StreamNode';
import { BatchWriter, type Batch } from '../../stage/Batch';
import type { Stage } from '../plan/Cut';
import type { Codec } from './Codec';
import { textReader } from './connectors';
import { Kind, type Frame } from './frames';

const BATCH_SIZE = 1024;

/** Turns the frames of a stage's inputs into batches for its host. */
export class Inbound {
  readonly inputs: readonly { readonly hasEventTime: boolean }[];
  /** Flink's watermark. It starts afresh after a restore, but the operators' must not go back. */
  watermark = -Infinity;
  private readonly writer: BatchWriter;
  private readonly sinks: readonly Sink<unknown>[];
  private readonly timed: readonly Sink<unknown>[];
  private readonly read: ((bytes: Buffer) => unknown) | undefined;

  constructor(
    { streams: [head], inputs }: Stage,
    private readonly codec: Codec,
    private readonly push: (batch: Batch) => void,
  ) {
    const { name, connector } = head[NODE];
    if (connector && inputs.length === 0) this.read = textReader(name, connector);
    const streams = this.read ? [head] : inputs.map(({ stream }) => stream);
    this.inputs = streams.map((stream) => ({ hasEventTime: stream[NODE].hasEventTime }));
    this.writer = new BatchWriter(BATCH_SIZE, push, () => false);
    this.sinks = streams.map((_, index) => this.writer.sink(index));
    this.timed = this.sinks.filter((_, index) => this.inputs[index].hasEventTime);
  }

  take({ kind, time, body }: Frame): void {
    if (kind === Kind.BATCH) {
      this.flush();
      this.push(this.codec.decodeBatch(body));
    } else if (kind === Kind.TEXT) {
      const value = this.read!(body);
      if (value !== undefined) this.sinks[0].record(value, time);
    } else if (kind === Kind.WATERMARK && time > this.watermark) {
      this.watermark = time;
      for (const sink of this.timed) sink.watermark(time);
    } else if (kind === Kind.IDLE) {
      for (const sink of this.timed) sink.idle(time === 1);
    } else if (kind === Kind.END) {
      for (const sink of this.sinks) sink.end();
    }
  }

  flush(): void {
    this.writer.flush();
  }
}
