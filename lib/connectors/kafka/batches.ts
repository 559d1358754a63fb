import type { MessageRecord } from '@platformatic/kafka';
import { sizeOf, type Outgoing, type Payload } from './serializer';

const BATCH_BYTES = 2 ** 18;
/** The client garbles a timestamp that is this far from the first of its batch: about 25 days. */
const BATCH_SPAN_MILLIS = 2 ** 31;

/** Cuts the messages of one partition into what the client can send in one request each. */
export function* batchesOf(
  topic: string,
  partition: number,
  messages: readonly Outgoing[],
): Generator<MessageRecord[]> {
  let batch: MessageRecord[] = [];
  let bytes = 0;
  for (const message of messages) {
    const [key, value, time, headers] = message;
    const timestamp = BigInt(time ?? Date.now());
    const size = sizeOf(message);
    const span = Math.abs(Number(timestamp - (batch[0]?.timestamp ?? timestamp)));
    if (batch.length > 0 && (bytes + size > BATCH_BYTES || span >= BATCH_SPAN_MILLIS)) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    bytes += size;
    batch.push({
      topic,
      partition,
      key: bytesOf(key),
      value: bytesOf(value),
      timestamp,
      headers: headers && new Map(headers.map(([name, each]) => [bytesOf(name), bytesOf(each)])),
    });
  }
  if (batch.length > 0) yield batch;
}

/** The client writes `null` as Kafka's null, though its types leave that out. */
export function bytesOf(payload: Payload): Buffer {
  return (payload === null ? null : Buffer.from(payload)) as Buffer;
}
