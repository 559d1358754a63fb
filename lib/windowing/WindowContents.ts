import { aggregateAll, type Aggregator } from '../aggregators/Aggregator';
import { listing, type Listed } from '../aggregators/listing';
import { DataStreamError, show } from '../engine/DataStreamError';
import type { Evictor } from './Evictor';
import type { TimeWindow } from './TimeWindow';
import type { WindowSpec } from './WindowSpec';

/** How a window stores its records, as `C`, and turns them into a result `V` when it fires. */
export interface WindowContents<T, W, C, V> {
  /** What records are added to. It can merge if the windows can. */
  readonly store: Aggregator<T, C, unknown>;
  evaluate(contents: C, window: W): V;
  /** Whether eviction has left nothing. */
  isEmpty(contents: C): boolean;
}

/** Aggregates as records arrive wherever that gives the same result, and else keeps them. */
export function windowContents<T, W extends TimeWindow, V>(
  spec: WindowSpec<T, W>,
  aggregator: Aggregator<T, unknown, V>,
): WindowContents<T, W, unknown, V> {
  if (spec.evictor || (spec.assigner.mergeWindows && !aggregator.merge)) {
    return keepingRecords(spec, aggregator);
  }
  return {
    store: aggregator,
    evaluate: (accumulator) => aggregator.getResult(accumulator),
    isEmpty: () => false,
  };
}

function keepingRecords<T, W extends TimeWindow, V>(
  { name, evictor }: WindowSpec<T, W>,
  aggregator: Aggregator<T, unknown, V>,
): WindowContents<T, W, Listed<T>, V> {
  const evict = (phase: keyof Evictor, list: Listed<T>, window: W): void => {
    if (!evictor?.[phase]) return;
    const records = list.values.map((value, i) => ({ value, timestamp: list.timestamps[i] }));
    const kept = evictor[phase](records, window);
    if (!Array.isArray(kept)) {
      const message = `${phase} must return the records to keep, but returned ${show(kept)}.`;
      throw new DataStreamError('INVALID_RESULT', name, message);
    }
    list.values = kept.map(({ value }) => value);
    list.timestamps = kept.map(({ timestamp }) => timestamp);
  };
  return {
    store: listing<T>(),
    evaluate(list, window) {
      evict('evictBefore', list, window);
      const result = aggregateAll(aggregator, list.values, list.timestamps);
      evict('evictAfter', list, window);
      return result;
    },
    isEmpty: (list) => list.values.length === 0,
  };
}
