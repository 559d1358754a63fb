import { EMPTY } from 'rxjs';
import { readKafka, writeKafka } from 'rxjs-datastream/kafka';
import { expect, it } from 'vitest';
import { nodeOf } from '../../lib/engine/StreamNode';
import { bad } from '../rules/Family';

// Nothing here is subscribed to, so nothing connects.
const where = { brokers: ['127.0.0.1:9092'], topic: 'orders' };

const shared = [
  { brokers: [] },
  { brokers: '127.0.0.1:9092' },
  { brokers: ['127.0.0.1'] },
  { brokers: ['127.0.0.1:9092,127.0.0.1:9093'] },
  { brokers: ['127.0.0.1:70000'] },
  { topic: undefined },
  { topic: [] },
  { topic: 'two words' },
  { timeout: 0 },
  { tls: true },
  { format: 'avro' },
  { groupId: 'unknown' },
];
const refusal = (operator: string) =>
  expect.objectContaining({ code: 'INVALID_ARGUMENT', operator });

it.each([
  ...shared,
  { deserialize: 'json' },
  { deserialize: String, format: 'json' },
  { startFrom: 5 },
  { startFrom: new Date(NaN) },
  { bounded: 'yes' },
  { maxOutOfOrderness: -1 },
  { idleTimeout: 'soon' },
  { discoveryInterval: 0 },
])('readKafka refuses %o', (options) => {
  expect(() => readKafka(bad({ ...where, ...options }))).toThrow(refusal('readKafka'));
});

it.each([
  ...shared,
  { serialize: 'json' },
  { serialize: String, key: 'id' },
  { eventTime: 'no' },
  { delivery: 'never' },
  { transactionalId: '' },
  { maxBufferedBytes: 0 },
  { maxMessageBytes: '1MB' },
])('writeKafka refuses %o', (options) => {
  expect(() => writeKafka(bad({ ...where, ...options }))).toThrow(refusal('writeKafka'));
});

it('describes plain options to runners, and only names code and secrets', () => {
  const source = readKafka<{ at: number }>({ ...where, timestamp: 'at', idleTimeout: '1s' });
  expect(nodeOf(source)?.connector).toStrictEqual({
    type: 'kafkaSource',
    brokers: where.brokers,
    topics: ['orders'],
    format: 'json',
    startFrom: 'earliest',
    bounded: false,
    timestamp: 'at',
    maxOutOfOrderness: 0,
    idleTimeout: 1000,
    discoveryInterval: 30_000,
    opaque: [],
  });
  const sasl = { mechanism: 'PLAIN', password: 'secret' } as const;
  expect(nodeOf(EMPTY.pipe(writeKafka({ ...where, sasl, key: String })))?.connector).toStrictEqual({
    type: 'kafkaSink',
    ...where,
    format: 'json',
    eventTime: true,
    delivery: 'exactlyOnce',
    opaque: ['sasl', 'key'],
  });
});
