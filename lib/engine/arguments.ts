import { isObservable } from 'rxjs';
import { DataStreamError, show } from './DataStreamError';

/** The error for an argument that is not what `expected` describes. */
export function invalidArgument(
  operator: string,
  name: string,
  expected: string,
  actual: unknown,
): DataStreamError {
  const message = `${name} must be ${expected}, but is ${show(actual)}.`;
  return new DataStreamError('INVALID_ARGUMENT', operator, message);
}

export function checkFunction(operator: string, name: string, value: unknown): void {
  if (typeof value !== 'function') throw invalidArgument(operator, name, 'a function', value);
}

export function checkObservable(operator: string, name: string, value: unknown): void {
  if (!isObservable(value)) throw invalidArgument(operator, name, 'an Observable', value);
}

/** Checks an option that is `true`, `false` or left out. */
export function checkFlag(operator: string, name: string, value: unknown): void {
  if (value === undefined || typeof value === 'boolean') return;
  throw invalidArgument(operator, name, 'true or false', value);
}

/** Checks for a whole number from 1 to `limit`. */
export function checkCount(operator: string, name: string, value: number, limit = Infinity): void {
  if (!Number.isSafeInteger(value) || value < 1) {
    throw invalidArgument(operator, name, 'a whole number above 0', value);
  }
  if (value > limit) {
    const message = `${name} is ${value}, above the limit of ${limit}.`;
    throw new DataStreamError('LIMIT_EXCEEDED', operator, message);
  }
}

/** Checks for an object with the given methods. */
export function checkMethods(
  operator: string,
  name: string,
  value: unknown,
  methods: readonly string[],
): void {
  const object = value as Record<string, unknown> | undefined;
  if (!methods.every((method) => typeof object?.[method] === 'function')) {
    throw invalidArgument(operator, name, `an object with ${methods.join(', ')}`, value);
  }
}

/** Refuses unknown options, since a misspelt one would silently change the results. */
export function checkOptions<Options extends object>(
  operator: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  if (typeof options !== 'object' || options === null) {
    throw invalidArgument(operator, 'options', 'an object', options);
  }
  for (const name of Object.keys(options)) {
    if (!(known as readonly string[]).includes(name)) {
      throw invalidArgument(operator, 'each option', `one of ${known.join(', ')}`, name);
    }
  }
}
