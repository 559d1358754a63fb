import { invalidArgument } from '../engine/arguments';

/** A boolean option, checked. */
export function flagOf(operator: string, name: string, value: unknown, byDefault = false): boolean {
  if (value === undefined) return byDefault;
  if (typeof value === 'boolean') return value;
  throw invalidArgument(operator, name, 'true or false', value);
}
