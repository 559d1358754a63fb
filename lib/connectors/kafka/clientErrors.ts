/** What we read from the errors of the client, which nests them. */
interface ClientError {
  readonly message?: string;
  readonly code?: string;
  /** Kafka's name for an error that a broker sent. */
  readonly apiId?: string;
  readonly canRetry?: boolean;
  readonly serverErrorMessage?: string | null;
  readonly errors?: readonly unknown[];
  readonly cause?: unknown;
}

const FENCED =
  'another job has taken over this transactionalId, or the transaction timed out. ' +
  'Give each sink an id of its own, and restart the job';

const EXPLANATIONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused. Start the broker, and check its address',
  ENOTFOUND: 'the host is unknown. Check its name, and the listeners that the broker advertises',
  UNKNOWN_TOPIC_OR_PARTITION: 'the topic does not exist. Create it, or check its name',
  UNKNOWN_TOPIC_ID: 'the topic has been deleted',
  PRODUCER_FENCED: FENCED,
  INVALID_PRODUCER_EPOCH: FENCED,
  MESSAGE_TOO_LARGE: "a batch is too large. Raise the topic's max.message.bytes",
  INVALID_TIMESTAMP:
    "a timestamp is too far from the broker's clock. Widen the topic's " +
    'message.timestamp.after.max.ms or .before.max.ms',
};

/** Kafka's name for what a broker refused with, if one did. */
export function refusalOf(error: unknown): string | undefined {
  return causesOf(error).find((cause) => cause.apiId)?.apiId;
}

/** Whether the same request may succeed later. */
export function isTransient(error: unknown): boolean {
  const causes = causesOf(error);
  if (causes.some(({ code }) => code === 'PLT_KFK_AUTHENTICATION')) return false;
  const refusals = causes.filter((cause) => cause.apiId);
  if (refusals.length === 0) return causes.some(({ code }) => code === 'PLT_KFK_NETWORK');
  return refusals.every(({ apiId, canRetry }) => canRetry || apiId === 'CONCURRENT_TRANSACTIONS');
}

export function explain(error: unknown): string {
  const root = causesOf(error).at(-1)!;
  const name = root.apiId ?? root.code ?? '';
  const text = EXPLANATIONS[name] ?? root.serverErrorMessage ?? root.message ?? String(root);
  return text.replace(/\.$/, '') + (name && !name.startsWith('PLT_') ? ` (${name})` : '');
}

function causesOf(error: unknown): ClientError[] {
  const { errors = [], cause } = error as ClientError;
  return [error as ClientError, ...[...errors, cause].filter(Boolean).flatMap(causesOf)];
}
