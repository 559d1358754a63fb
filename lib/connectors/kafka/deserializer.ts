import { checkFunction, invalidArgument } from '../../engine/arguments';
import { DataStreamError, show } from '../../engine/DataStreamError';

/** A message as Kafka holds it. */
export interface KafkaMessage {
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
  /** Epoch milliseconds, as set by the producer or the broker. */
  readonly timestamp: number;
  readonly key: Buffer | null;
  /** `null` in a tombstone. */
  readonly value: Buffer | null;
  /** Of headers that share a name, the last. */
  readonly headers: Readonly<Record<string, Buffer | null>>;
}

export type Deserializer<T> = (message: KafkaMessage) => T | undefined;

const NAME = 'readKafka';

export function deserializer<T>(format: unknown, custom?: Deserializer<T>): Deserializer<T> {
  if (custom !== undefined) {
    checkFunction(NAME, 'deserialize', custom);
    if (format !== undefined) throw invalidArgument(NAME, 'format', 'left to deserialize', format);
    return custom;
  }
  if (format !== undefined && format !== 'json' && format !== 'string') {
    throw invalidArgument(NAME, 'format', "'json' or 'string'", format);
  }
  const decoder = new TextDecoder('utf-8', { fatal: true });
  return (message) => {
    if (message.value === null) throw unreadable(message, 'has no value');
    try {
      const text = decoder.decode(message.value);
      return (format === 'string' ? text : JSON.parse(text)) as T;
    } catch (cause) {
      const expected = cause instanceof SyntaxError ? 'JSON' : 'UTF-8';
      throw unreadable(message, `is not ${expected}: ${show(message.value.toString())}`, cause);
    }
  };
}

function unreadable(message: KafkaMessage, fault: string, cause?: unknown): DataStreamError {
  const { topic, partition, offset } = message;
  const text =
    `the message at offset ${offset} of partition ${partition} of ${topic} ${fault}. ` +
    'Pass a deserialize function that reads it, or returns undefined to skip it.';
  return new DataStreamError('INVALID_RECORD', NAME, text, { cause });
}
