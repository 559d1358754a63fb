/** What went wrong. Codes are stable; messages may be reworded. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_RECORD'
  | 'INVALID_RESULT'
  | 'INVALID_FIELD'
  | 'INVALID_KEY'
  | 'INVALID_TIMESTAMP'
  | 'MISSING_TIMESTAMP'
  | 'INVALID_STATE'
  | 'LIMIT_EXCEEDED'
  | 'TIMEOUT'
  | 'SOURCE_FAILED'
  | 'WORKER_FAILED'
  | 'NOT_DISTRIBUTABLE'
  | 'CLUSTER_FAILED'
  | 'NOT_CHECKPOINTABLE'
  | 'CHECKPOINT_MISMATCH'
  | 'CHECKPOINT_DAMAGED'
  | 'CHECKPOINT_LOCKED'
  | 'CHECKPOINT_FAILED'
  | 'SINK_FAILED';

/**
 * An error raised by the library itself. What your own callbacks throw is passed on untouched.
 *
 * @example
 * catchError((error) =>
 *   error instanceof DataStreamError && error.code === 'SOURCE_FAILED' ? EMPTY : throwError(() => error),
 * );
 */
export class DataStreamError extends Error {
  override readonly name = 'DataStreamError';

  constructor(
    readonly code: ErrorCode,
    /** The operator that raised the error. */
    readonly operator: string,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(`${operator}: ${message}`, options);
  }

  /** Makes `instanceof` hold across the ESM and CommonJS builds, which each have this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== DataStreamError)
      return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    return value instanceof Error && value.name === 'DataStreamError';
  }
}

/** The error for an element that is not of the kind that the operator follows. */
export function unexpectedElement(operator: string, element: unknown, cure: string): Error {
  return new DataStreamError('INVALID_RECORD', operator, `got ${show(element)}. ${cure}`);
}

const LONGEST_SHOWN = 120;

/** Renders any value briefly for an error message, and never throws. */
export function show(value: unknown, longest = LONGEST_SHOWN): string {
  const text = render(value);
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

function render(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' && typeof value !== 'string') return String(value);
  if (value instanceof Date && Number.isNaN(value.getTime())) return 'Invalid Date';
  try {
    return JSON.stringify(value, markNonJson)?.replace(MARKED, '$1') ?? 'an object';
  } catch {
    return 'an object';
  }
}

const MARKED = /"\\u0000([^"]*)\\u0000"/g;

/** JSON would show these as `null`, or throw. The marks let their quotes be taken off again. */
function markNonJson(this: Record<string, unknown>, name: string, value: unknown): unknown {
  const isNonJson =
    typeof value === 'bigint' ||
    (typeof value === 'number' && !Number.isFinite(value)) ||
    (value === null && this[name] instanceof Date);
  return isNonJson ? `\0${render(value ?? this[name])}\0` : value;
}
