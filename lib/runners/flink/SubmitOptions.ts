import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkCount, checkOptions, invalidArgument } from '../../engine/arguments';
import { MAX_PARALLELISM } from '../../engine/limits';
import { positiveMillis, type Duration } from '../../time/Duration';

const NAME = 'submit';
const DEFAULT_RESTARTS = 5;

/** The options of `submit`. */
export interface SubmitOptions {
  /** The cluster's REST address, such as `'http://localhost:8081'`. Defaults to an embedded one. */
  readonly address?: string;
  /** How many subtasks each keyed stage and each Kafka source has. Defaults to 1. */
  readonly parallelism?: number;
  readonly checkpoints?: {
    /** A path or URI that all machines share. Defaults to the cluster's setting. */
    readonly directory?: string;
    /** Defaults to `'10s'`. */
    readonly interval?: Duration;
  };
  /** The savepoint to resume from, as `job.savepoint` gave it. */
  readonly savepoint?: string;
  /** How many times in a row Flink restarts the job before it fails. Defaults to 5. */
  readonly restarts?: number;
  /** The job's name in Flink. Defaults to that of the module's file. */
  readonly name?: string;
  /** Added to `process.env` wherever the module is loaded. */
  readonly env?: Readonly<Record<string, string>>;
  /** The Node executable on the TaskManagers. Defaults to `'node'`, or to ours if embedded. */
  readonly node?: string;
  /** Flink's own settings for the job, and for an embedded cluster. They override the above. */
  readonly configuration?: Readonly<Record<string, string>>;
}

export function checkSubmitOptions(options: SubmitOptions): void {
  const texts = ['address', 'savepoint', 'name', 'node'] as const;
  const tables = ['env', 'configuration'] as const;
  checkOptions(NAME, options, [...texts, ...tables, 'parallelism', 'checkpoints', 'restarts']);
  const { address, parallelism = 1, checkpoints = {}, restarts = 0 } = options;
  checkOptions(NAME, checkpoints, ['directory', 'interval']);
  checkCount(NAME, 'parallelism', parallelism, MAX_PARALLELISM);
  for (const name of texts) checkText(name, options[name]);
  checkText('directory', checkpoints.directory);
  for (const name of tables) {
    const table = options[name] ?? {};
    if (typeof table === 'object' && Object.values(table).every((v) => typeof v === 'string')) {
      continue;
    }
    // Only the type is shown, since a value may be a secret.
    throw invalidArgument(NAME, name, 'an object of strings', typeof table);
  }
  if (address !== undefined && !(/^http:\/\/[^/@]+\/?$/.test(address) && URL.canParse(address))) {
    throw invalidArgument(NAME, 'address', "of the form 'http://host:port'", address);
  }
  if (!Number.isSafeInteger(restarts) || restarts < 0) {
    throw invalidArgument(NAME, 'restarts', 'a whole number from 0', restarts);
  }
}

/** The options as Flink's settings. */
export function configurationOf(options: SubmitOptions): Record<string, string | undefined> {
  const { checkpoints: { directory, interval = '10s' } = {}, savepoint, name } = options;
  const { restarts = DEFAULT_RESTARTS } = options;
  const millis = Math.ceil(positiveMillis(NAME, 'interval', interval));
  return {
    'pipeline.name': name,
    'execution.checkpointing.interval': `${millis} ms`,
    'execution.checkpointing.dir': directory && toUri(directory),
    'execution.state-recovery.path': savepoint && toUri(savepoint),
    'restart-strategy.type': restarts === 0 ? 'disable' : 'exponential-delay',
    'restart-strategy.exponential-delay.attempts-before-reset-backoff': String(restarts),
    'restart-strategy.exponential-delay.backoff-multiplier': '2',
    'execution.buffer-timeout.interval': '10 ms',
    ...options.configuration,
    // A frame is never changed, so it need not be copied. But it is addressed to one subtask, and
    // so must not be kept in a checkpoint. A source in Node shares its thread with StageSource.java.
    'pipeline.operator-chaining.enabled': 'true',
    'pipeline.object-reuse': 'true',
    'execution.checkpointing.unaligned.enabled': 'false',
  };
}

export function toUri(location: string): string {
  return /^[a-z][\w+.-]+:/i.test(location)
    ? location
    : decodeURIComponent(pathToFileURL(resolve(location)).href);
}

function checkText(name: string, value: unknown): void {
  if (value === undefined || (typeof value === 'string' && value !== '')) return;
  throw invalidArgument(NAME, name, 'a non-empty string', value);
}
