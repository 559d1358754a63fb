import type { Timestamp } from '../engine/Sink';
import type { Aggregator } from './Aggregator';

/** Records and their timestamps, as two lists, which spares an object per record. */
export interface Listed<T> {
  values: T[];
  timestamps: Timestamp[];
}

/** Keeps every record, for functions that need them all at once. */
export function listing<T>(): Aggregator<T, Listed<T>, Listed<T>> {
  return {
    stateKind: 'list',
    createAccumulator: () => ({ values: [], timestamps: [] }),
    add(value, list, timestamp) {
      list.values.push(value);
      list.timestamps.push(timestamp);
      return list;
    },
    getResult: ({ values, timestamps }) => ({ values: [...values], timestamps: [...timestamps] }),
    merge(earlier, later) {
      for (const value of later.values) earlier.values.push(value);
      for (const timestamp of later.timestamps) earlier.timestamps.push(timestamp);
      return earlier;
    },
  };
}
