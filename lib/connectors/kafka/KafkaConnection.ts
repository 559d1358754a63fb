import type { ConnectionOptions } from 'node:tls';
import { invalidArgument } from '../../engine/arguments';
import { positiveMillis, type Duration } from '../../time/Duration';

/** A function is asked again for each connection. */
type Credential = string | (() => string | Promise<string>);

/** How `readKafka` and `writeKafka` reach a cluster. */
export interface KafkaConnection {
  /** Brokers to ask for the rest of the cluster, each as `'host:port'`. */
  readonly brokers: readonly string[];
  /** How long a request is retried. Defaults to 5 s until the topic is found, and then to 1 min. */
  readonly timeout?: Duration;
  /** The options of `tls.connect`. Give `{}` for the defaults. */
  readonly tls?: ConnectionOptions;
  /** Such as `{ mechanism: 'SCRAM-SHA-512', username, password }`. */
  readonly sasl?: {
    readonly mechanism: 'PLAIN' | 'SCRAM-SHA-256' | 'SCRAM-SHA-512' | 'OAUTHBEARER';
    readonly username?: Credential;
    readonly password?: Credential;
    readonly token?: Credential;
  };
}

export const CONNECTION_OPTIONS = ['brokers', 'timeout', 'tls', 'sasl'] as const;

export interface Address {
  readonly host: string;
  readonly port: number;
}

/** The connection options, checked, with the topics that they are for. */
export interface ClusterSpec {
  readonly operator: 'readKafka' | 'writeKafka';
  readonly brokers: readonly Address[];
  readonly topics: readonly string[];
  readonly startTimeout: number;
  readonly timeout: number;
  readonly security: Pick<KafkaConnection, 'tls' | 'sasl'>;
}

export function clusterSpec(
  operator: ClusterSpec['operator'],
  { brokers, timeout, tls, sasl }: KafkaConnection,
  topics: readonly string[],
): ClusterSpec {
  if (!Array.isArray(brokers) || brokers.length === 0) {
    throw invalidArgument(operator, 'brokers', "a list such as ['localhost:9092']", brokers);
  }
  for (const topic of topics) {
    if (typeof topic !== 'string' || !/^[\w.-]{1,249}$/.test(topic)) {
      throw invalidArgument(operator, 'topic', "a name of letters, digits, '.', '_' or '-'", topic);
    }
  }
  for (const [name, value] of Object.entries({ tls, sasl })) {
    if (value !== undefined && (typeof value !== 'object' || value === null)) {
      // Only the type is shown, since the value may be a secret.
      throw invalidArgument(operator, `the type of ${name}`, 'object', typeof value);
    }
  }
  return {
    operator,
    brokers: brokers.map((broker) => addressOf(operator, broker)),
    topics,
    startTimeout: positiveMillis(operator, 'timeout', timeout ?? '5s'),
    timeout: positiveMillis(operator, 'timeout', timeout ?? '1m'),
    security: { tls, sasl },
  };
}

function addressOf(operator: string, broker: unknown): Address {
  const match = typeof broker === 'string' && /^(?:\[(.+)\]|([^\s:,/]+)):(\d+)$/.exec(broker);
  const port = match ? Number(match[3]) : 0;
  if (match && port > 0 && port < 65_536) return { host: match[1] ?? match[2], port };
  throw invalidArgument(operator, 'each broker', "'host:port'", broker);
}
