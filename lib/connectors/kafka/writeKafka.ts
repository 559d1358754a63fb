import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkCount, checkOptions, invalidArgument } from '../../engine/arguments';
import { oneInput, type OperatorFactory } from '../../engine/operator';
import { forwardTo, type Sink } from '../../engine/Sink';
import { AtLeastOnceWriter } from './AtLeastOnceWriter';
import { Cluster } from './Cluster';
import { describeConnector } from './describeConnector';
import { ExactlyOnceWriter } from './ExactlyOnceWriter';
import { clusterSpec, CONNECTION_OPTIONS, type KafkaConnection } from './KafkaConnection';
import { Outbox } from './Outbox';
import { Producer } from './Producer';
import { serializer, type MessageOptions } from './serializer';

const NAME = 'writeKafka';

/** The options of `writeKafka`. */
export interface WriteKafkaOptions<T> extends KafkaConnection, MessageOptions<T> {
  readonly topic: string;
  /** What a checkpointed job promises. Defaults to `'exactlyOnce'`. */
  readonly delivery?: 'exactlyOnce' | 'atLeastOnce';
  /** Names this sink to the cluster, across restarts. Exactly-once delivery needs it. */
  readonly transactionalId?: string;
  /** Sources pause while this much waits to be written. Defaults to 32 MiB. */
  readonly maxBufferedBytes?: number;
}

/**
 * Writes each record to a topic, and passes it on. In a checkpointed job, a read-committed consumer
 * sees each exactly once, after the next checkpoint. Otherwise they are sent as they come.
 *
 * @example
 * totals$.pipe(writeKafka({ brokers, topic: 'totals', key: 'shop', transactionalId: 'totals' }));
 */
export function writeKafka<T>(options: WriteKafkaOptions<NoInfer<T>>): MonoTypeOperatorFunction<T> {
  checkOptions(NAME, options, [
    ...CONNECTION_OPTIONS,
    'topic',
    'format',
    'key',
    'serialize',
    'eventTime',
    'delivery',
    'transactionalId',
    'maxBufferedBytes',
    'maxMessageBytes',
  ]);
  const { transactionalId: id, delivery = 'exactlyOnce', maxBufferedBytes = 2 ** 25 } = options;
  const spec = clusterSpec(NAME, options, [options.topic]);
  const serialize = serializer(options);
  checkCount(NAME, 'maxBufferedBytes', maxBufferedBytes);
  if (delivery !== 'exactlyOnce' && delivery !== 'atLeastOnce') {
    throw invalidArgument(NAME, 'delivery', "'exactlyOnce' or 'atLeastOnce'", delivery);
  }
  if (id !== undefined && (typeof id !== 'string' || id === '')) {
    throw invalidArgument(NAME, 'transactionalId', 'a name', id);
  }

  const create: OperatorFactory<Sink<T>, T> = (out, task, { subtask }) => {
    const isExact = task.isCheckpointed && delivery === 'exactlyOnce';
    if (isExact && id === undefined) {
      const expected = "set in a checkpointed job, unless delivery is 'atLeastOnce'";
      throw invalidArgument(NAME, 'transactionalId', expected, id);
    }
    if (!task.isCheckpointed && options.delivery === 'exactlyOnce') {
      throw invalidArgument(NAME, 'delivery', "'atLeastOnce' without checkpoints", delivery);
    }
    const ownId = subtask ? `${id}-${subtask.index}` : id!;
    const producer = new Producer(new Cluster(spec), isExact ? ownId : null);
    const outbox = new Outbox(maxBufferedBytes, task);
    const writer = new (isExact ? ExactlyOnceWriter : AtLeastOnceWriter)(producer, outbox, task);
    return {
      ...forwardTo(out),
      record(value, timestamp) {
        writer.write(serialize(value, timestamp));
        out.record(value, timestamp);
      },
      end: () => writer.end(() => out.end()),
    };
  };
  const { brokers, topic, tls, sasl, key, eventTime = true } = options;
  const connector = describeConnector('kafkaSink', {
    ...{ brokers, topic, tls, sasl, key, eventTime, delivery },
    serialize: options.serialize,
    format: options.serialize ? undefined : (options.format ?? 'json'),
    transactionalId: id,
  });
  return oneInput(NAME, create, { connector });
}
