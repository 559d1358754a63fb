import { checkFunction, invalidArgument } from '../engine/arguments';
import { DataStreamError, show } from '../engine/DataStreamError';

/** Measures how far a record is from an older one. */
export type DeltaFunction<T> = (older: T, newer: T) => number;

/** Checks the arguments of a delta trigger or evictor, and returns `delta` with checked results. */
export function checkedDelta<T>(
  operator: string,
  threshold: number,
  delta: DeltaFunction<T>,
): DeltaFunction<T> {
  if (typeof threshold !== 'number' || Number.isNaN(threshold)) {
    throw invalidArgument(operator, 'threshold', 'a number', threshold);
  }
  checkFunction(operator, 'delta', delta);
  return (older, newer) => {
    const distance = delta(older, newer);
    if (typeof distance === 'number') return distance;
    const message = `delta must return a number, but returned ${show(distance)} for ${show(newer)}.`;
    throw new DataStreamError('INVALID_RESULT', operator, message);
  };
}
