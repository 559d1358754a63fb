import { checkCount, checkFlag, checkFunction, invalidArgument } from '../../engine/arguments';
import { DataStreamError, show, unexpectedElement } from '../../engine/DataStreamError';
import type { Timestamp } from '../../engine/Sink';
import { selectorFunction, type Selector } from '../../records/fields';

/** Text is sent as UTF-8. */
export type Payload = string | Uint8Array | null;

/** What a `serialize` function makes of a record. */
export interface KafkaOutput {
  readonly key?: Payload;
  /** `null` makes a tombstone. */
  readonly value: Payload;
  readonly headers?: Readonly<Record<string, Payload>>;
}

/** The options of `writeKafka` that say what a record's message is. */
export interface MessageOptions<T> {
  /** How each record becomes a message's value. Defaults to `'json'`. */
  readonly format?: 'json' | 'string';
  /** The message's key, which is sent as text and decides the partition. */
  readonly key?: Selector<T, string | number | bigint | boolean>;
  /** Makes a message of a record, in place of `format` and `key`. */
  readonly serialize?: (record: T) => KafkaOutput;
  /** Whether a record's event time is the message's timestamp. Defaults to `true`. */
  readonly eventTime?: boolean;
  /** A larger message is an error. Defaults to 1,000,000. */
  readonly maxMessageBytes?: number;
}

/** A message that waits to be sent. This layout is stored in checkpoints. */
export type Outgoing = readonly [
  key: Payload,
  value: Payload,
  timestamp: number | null,
  headers?: readonly (readonly [string, Payload])[],
];

export type Serializer<T> = (record: T, timestamp: Timestamp) => Outgoing;

const NAME = 'writeKafka';
const OVERHEAD_BYTES = 64;

/** No less than a message takes up in a batch. */
export function sizeOf([key, value, , headers]: Outgoing): number {
  let size = OVERHEAD_BYTES + Buffer.byteLength(key ?? '') + Buffer.byteLength(value ?? '');
  for (const [name, payload] of headers ?? []) size += sizeOf([name, payload, null]);
  return size;
}

/** Refuses at once what Kafka would refuse later, when a checkpoint already holds it. */
export function serializer<T>(options: MessageOptions<T>): Serializer<T> {
  const { eventTime = true, maxMessageBytes = 1_000_000 } = options;
  checkFlag(NAME, 'eventTime', eventTime);
  checkCount(NAME, 'maxMessageBytes', maxMessageBytes);
  const serialize = outputFunction(options);
  return (record, timestamp = NaN) => {
    const output = serialize(record);
    const value = payloadOf(output?.value, output);
    const key = payloadOf(output.key ?? null, output);
    const isStorable = eventTime && timestamp >= 0 && timestamp < Number.MAX_SAFE_INTEGER;
    const time = isStorable ? Math.floor(timestamp) : null;
    const message: Outgoing = output.headers
      ? [
          key,
          value,
          time,
          Object.entries(output.headers).map(([n, p]) => [n, payloadOf(p, output)]),
        ]
      : [key, value, time];
    const size = sizeOf(message);
    if (size <= maxMessageBytes) return message;
    const text =
      `${show(record)} takes ${size} bytes, above the limit of ${maxMessageBytes}. ` +
      "Raise maxMessageBytes, and the topic's max.message.bytes.";
    throw new DataStreamError('LIMIT_EXCEEDED', NAME, text);
  };
}

function outputFunction<T>(options: MessageOptions<T>): (record: T) => KafkaOutput {
  const { format = 'json', key, serialize } = options;
  if (serialize !== undefined) {
    checkFunction(NAME, 'serialize', serialize);
    const rival = options.format ?? key;
    if (rival !== undefined)
      throw invalidArgument(NAME, 'format or key', 'left to serialize', rival);
    return serialize;
  }
  if (format !== 'json' && format !== 'string') {
    throw invalidArgument(NAME, 'format', "'json' or 'string'", format);
  }
  const keyOf = key === undefined ? undefined : selectorFunction<T>(NAME, key, 'key');
  const valueOf = format === 'json' ? toJson : toText;
  return (record) => ({ key: keyOf && keyText(keyOf(record), record), value: valueOf(record) });
}

function toJson(record: unknown): string {
  const cure = 'That has no JSON form: map it to plain data, or pass a serialize function.';
  try {
    const json = JSON.stringify(record);
    if (json !== undefined) return json;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  throw unexpectedElement(NAME, record, cure);
}

function toText(record: unknown): string {
  if (typeof record === 'string') return record;
  throw unexpectedElement(
    NAME,
    record,
    "The format 'string' takes strings: map it, or use 'json'.",
  );
}

function keyText(key: unknown, record: unknown): string {
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof key)) return String(key);
  const text = `the key of ${show(record)} is ${show(key)}. Select a string, number, bigint or boolean.`;
  throw new DataStreamError('INVALID_KEY', NAME, text);
}

function payloadOf(payload: unknown, output: unknown): Payload {
  if (payload === null || typeof payload === 'string') return payload;
  // A copy, because an encoder may reuse its buffer.
  if (payload instanceof Uint8Array) return new Uint8Array(payload);
  const text =
    `serialize returned ${show(output)}. Return { value, key?, headers? }, ` +
    'made of strings, Uint8Arrays or null.';
  throw new DataStreamError('INVALID_RESULT', NAME, text);
}
