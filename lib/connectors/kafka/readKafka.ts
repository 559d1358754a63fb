import type { Observable } from 'rxjs';
import { checkFlag, checkOptions, invalidArgument } from '../../engine/arguments';
import { Stream } from '../../engine/Stream';
import { selectorFunction, type Selector } from '../../records/fields';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { nonNegativeMillis, positiveMillis, type Duration } from '../../time/Duration';
import type { TimeValue } from '../../time/timestamps';
import { describeConnector } from './describeConnector';
import { deserializer, type KafkaMessage } from './deserializer';
import { clusterSpec, CONNECTION_OPTIONS, type KafkaConnection } from './KafkaConnection';
import { KafkaReader, type ReaderSpec } from './KafkaReader';

const NAME = 'readKafka';

/** The options of `readKafka`. */
export interface ReadKafkaOptions<T> extends KafkaConnection, SchedulerOption {
  readonly topic: string | readonly string[];
  /** How each message's value is read. Defaults to `'json'`. */
  readonly format?: 'json' | 'string';
  /** Makes a record of a message, in place of `format`. Return `undefined` to skip it. */
  readonly deserialize?: (message: KafkaMessage) => T | undefined;
  /** Where to begin if there is no checkpoint. Defaults to `'earliest'`. */
  readonly startFrom?: 'earliest' | 'latest' | Date;
  /** Completes after what was committed when the job first started. */
  readonly bounded?: boolean;
  /** Each record's event time. Defaults to the message's timestamp. */
  readonly timestamp?: NoInfer<Selector<T, TimeValue>>;
  /** How far a record may trail the latest timestamp of its own partition. Defaults to 0. */
  readonly maxOutOfOrderness?: Duration;
  /** After this long with nothing to read, a partition stops holding back the watermark. */
  readonly idleTimeout?: Duration;
  /** How often an endless source looks for new partitions. Defaults to 30 s. */
  readonly discoveryInterval?: Duration;
}

/**
 * Reads the committed messages of all partitions of a topic, with event time. Each partition has a
 * watermark of its own, and the stream has the least. Offsets are kept in the job's checkpoints.
 *
 * @example
 * readKafka<Order>({ brokers: ['localhost:9092'], topic: 'orders', maxOutOfOrderness: '5s' });
 */
export function readKafka(
  options: ReadKafkaOptions<string> & { readonly format: 'string' },
): Observable<string>;
export function readKafka<T = unknown>(
  options: ReadKafkaOptions<T> & { readonly format?: 'json' },
): Observable<T>;
export function readKafka<T>(options: ReadKafkaOptions<T>): Observable<T> {
  const spec = readerSpec(options);
  const { brokers, tls, sasl, deserialize, timestamp } = options;
  const connector = describeConnector('kafkaSource', {
    ...{ brokers, tls, sasl, deserialize, timestamp },
    topics: spec.cluster.topics,
    format: deserialize ? undefined : (options.format ?? 'json'),
    startFrom: spec.startFrom,
    bounded: spec.bounded,
    maxOutOfOrderness: spec.lag - 1,
    idleTimeout: spec.idleTimeout === Infinity ? undefined : spec.idleTimeout,
    discoveryInterval: spec.discoveryInterval,
  });
  return new Stream<T>({ name: NAME, inputs: [], hasEventTime: true, connector }, (out, task) => {
    new KafkaReader(spec, out, task).read().catch((error) => task.fail(error));
  });
}

function readerSpec<T>(options: ReadKafkaOptions<T>): ReaderSpec<T> {
  checkOptions(NAME, options, [
    ...CONNECTION_OPTIONS,
    'topic',
    'format',
    'deserialize',
    'startFrom',
    'bounded',
    'timestamp',
    'maxOutOfOrderness',
    'idleTimeout',
    'discoveryInterval',
    'scheduler',
  ]);
  const { topic, timestamp, idleTimeout, startFrom = 'earliest', bounded = false } = options;
  const topics = [...new Set([topic].flat())];
  if (topics.length === 0) throw invalidArgument(NAME, 'topic', 'at least one name', topic);
  checkFlag(NAME, 'bounded', bounded);
  const isDate = startFrom instanceof Date;
  if (isDate ? !(startFrom.getTime() >= 0) : startFrom !== 'earliest' && startFrom !== 'latest') {
    throw invalidArgument(NAME, 'startFrom', "'earliest', 'latest' or a Date from 1970", startFrom);
  }
  return {
    cluster: clusterSpec(NAME, options, topics),
    deserialize: deserializer(options.format, options.deserialize),
    timeOf: timestamp === undefined ? undefined : selectorFunction<T>(NAME, timestamp, 'time'),
    lag: nonNegativeMillis(NAME, 'maxOutOfOrderness', options.maxOutOfOrderness ?? 0) + 1,
    idleTimeout:
      idleTimeout === undefined ? Infinity : positiveMillis(NAME, 'idleTimeout', idleTimeout),
    discoveryInterval: positiveMillis(
      NAME,
      'discoveryInterval',
      options.discoveryInterval ?? '30s',
    ),
    startFrom: isDate ? startFrom.getTime() : startFrom,
    bounded,
    scheduler: schedulerOf(NAME, options),
  };
}
