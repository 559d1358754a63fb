import type { Timestamp } from '../engine/Sink';
import { selectorFunction, type Selected, type Selector } from '../records/fields';
import { missingTimestamp } from '../time/timestamps';
import type { Aggregator } from './Aggregator';

/**
 * The record with the earliest timestamp, or what `selector` gives for it. Of equals, the first to
 * arrive wins. A record with no timestamp is an error.
 *
 * @example
 * aggregate({ open: agg.first('price') });
 */
export function first<T>(): Aggregator<T, unknown, NoInfer<T>, undefined>;
export function first<T, const S extends Selector<T>>(
  selector: S,
): Aggregator<T, unknown, Selected<NoInfer<T>, S>, undefined>;
export function first(selector?: unknown): Aggregator<unknown, unknown, unknown> {
  return byEventTime('agg.first', selector, (time, held) => time < held);
}

/**
 * The record with the latest timestamp, or what `selector` gives for it. Of equals, the last to
 * arrive wins. A record with no timestamp is an error.
 *
 * @example
 * aggregate({ close: agg.last('price') });
 */
export function last<T>(): Aggregator<T, unknown, NoInfer<T>, undefined>;
export function last<T, const S extends Selector<T>>(
  selector: S,
): Aggregator<T, unknown, Selected<NoInfer<T>, S>, undefined>;
export function last(selector?: unknown): Aggregator<unknown, unknown, unknown> {
  return byEventTime('agg.last', selector, (time, held) => time >= held);
}

interface Stamped {
  value: unknown;
  time: Timestamp;
}

function byEventTime(
  operator: string,
  selector: unknown,
  beats: (time: number, held: number) => boolean,
): Aggregator<unknown, Stamped, unknown> {
  const select = selector === undefined ? undefined : selectorFunction(operator, selector);
  const challenge = (held: Stamped, value: unknown, time: number): Stamped => {
    if (held.time === undefined || beats(time, held.time)) {
      held.value = value;
      held.time = time;
    }
    return held;
  };
  return {
    stateKind: operator === 'agg.first' ? 'first' : 'last',
    createAccumulator: () => ({ value: undefined, time: undefined }),
    add(record, held, timestamp) {
      if (timestamp === undefined) throw missingTimestamp(operator, record);
      return challenge(held, select ? select(record) : record, timestamp);
    },
    getResult: (held) => held.value,
    merge: (earlier, { value, time }) =>
      time === undefined ? earlier : challenge(earlier, value, time),
  };
}
