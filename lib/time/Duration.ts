import { invalidArgument } from '../engine/arguments';

/** Milliseconds, or a number with a unit: `'250ms'`, `'5s'`, `'1m'`, `'2h'`, `'30d'`. */
export type Duration = number | `${number}${'ms' | 's' | 'm' | 'h' | 'd'}`;

const UNIT_MILLIS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 } as const;

/** A duration of either sign in milliseconds, checked. */
export function signedMillis(operator: string, name: string, duration: Duration): number {
  const millis = typeof duration === 'string' ? parse(duration) : duration;
  if (Number.isFinite(millis)) return millis;
  const expected = "milliseconds or a duration such as '250ms', '5s', '1m', '2h' or '30d'";
  throw invalidArgument(operator, name, expected, duration);
}

/** A duration of zero or more in milliseconds, checked. */
export function nonNegativeMillis(operator: string, name: string, duration: Duration): number {
  const millis = signedMillis(operator, name, duration);
  if (millis < 0) throw invalidArgument(operator, name, 'zero or more', duration);
  return millis;
}

/** A duration above zero in whole milliseconds, the grain of windows and timers, checked. */
export function positiveMillis(operator: string, name: string, duration: Duration): number {
  const millis = signedMillis(operator, name, duration);
  if (millis > 0 && Number.isInteger(millis)) return millis;
  throw invalidArgument(operator, name, 'a whole number of milliseconds above 0', duration);
}

function parse(text: string): number {
  const match = /^(-?\d*\.?\d+)(ms|s|m|h|d)$/.exec(text);
  if (!match) return NaN;
  const millis = Number(match[1]) * UNIT_MILLIS[match[2] as keyof typeof UNIT_MILLIS];
  // 1.1 * 1000 is not quite 1100.
  return Math.round(millis * 1000) / 1000;
}
