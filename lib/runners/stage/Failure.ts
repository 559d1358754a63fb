import { DataStreamError, show, type ErrorCode } from '../../engine/DataStreamError';

const BUILT_INS = [TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError];
const MOST_CAUSES = 8;

/** What was thrown in a stage, as data that survives JSON. */
export type Failure = { readonly thrown: unknown } | ErrorFailure;

interface ErrorFailure {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  /** The error's own enumerable properties, such as `code`. */
  readonly properties: Readonly<Record<string, unknown>>;
  readonly cause?: Failure;
}

/** Structured cloning alone would lose an error's name and properties. */
export function toFailure(error: unknown, depth = 0): Failure {
  if (!(error instanceof Error)) return { thrown: toData(error) };
  const { name, message, stack, cause } = error;
  const own = Object.entries(error).filter(([key]) => key !== 'cause');
  const properties = Object.fromEntries(own.map(([key, value]) => [key, toData(value)]));
  const hasCause = cause !== undefined && depth < MOST_CAUSES;
  const causes = hasCause && { cause: toFailure(cause, depth + 1) };
  return { name, message, stack, properties, ...causes };
}

/** The error again, with the stack of the place where it was thrown. */
export function fromFailure(failure: Failure): unknown {
  if (!('properties' in failure)) return failure.thrown;
  const { name, message, stack, properties, cause } = failure;
  const options = cause && { cause: fromFailure(cause) };
  const error =
    name === 'DataStreamError'
      ? new DataStreamError(properties.code as ErrorCode, '', '', options)
      : new (BUILT_INS.find((type) => type.name === name) ?? Error)(message, options);
  if (error.name !== name) Object.assign(error, { name });
  return Object.assign(error, properties, { message, stack });
}

function toData(value: unknown): unknown {
  try {
    return value === undefined ? value : JSON.parse(JSON.stringify(value));
  } catch {
    return show(value);
  }
}
