import { checkCount } from '../engine/arguments';
import { MAX_BUFFERED } from '../engine/limits';
import { comparableReader, compare, type Comparable } from '../records/compare';
import type { Selector } from '../records/fields';
import type { Aggregator } from './Aggregator';

/**
 * The `n` records with the greatest values, greatest first, and equals in order of arrival. It holds
 * no more than those.
 *
 * @example
 * aggregate({ slowest: agg.topN(3, 'latency') });
 */
export function topN<T>(
  n: number,
  selector: NoInfer<Selector<T, Comparable>>,
): Aggregator<T, unknown, T[]> {
  checkCount('agg.topN', 'n', n, MAX_BUFFERED);
  const read = comparableReader<T>('agg.topN', selector);
  const aggregator: Aggregator<T, Ranking<T>, T[]> = {
    stateKind: `top ${n}`,
    createAccumulator: () => ({ records: [], values: [] }),
    add: (record, ranking) => enter(ranking, n, record, read(record, ranking.values[0])),
    getResult: ({ records }) => [...records],
    merge(earlier, { records, values }) {
      records.forEach((record, place) => enter(earlier, n, record, values[place]));
      return earlier;
    },
  };
  return aggregator;
}

/** The leading records in order, beside the values by which they lead. */
interface Ranking<T> {
  readonly records: T[];
  readonly values: Comparable[];
}

function enter<T>(ranking: Ranking<T>, n: number, record: T, value: Comparable): Ranking<T> {
  const { records, values } = ranking;
  if (values.length === n) {
    if (compare(value, values[n - 1]) <= 0) return ranking;
    records.pop();
    values.pop();
  }
  const place = placeOf(value, values);
  records.splice(place, 0, record);
  values.splice(place, 0, value);
  return ranking;
}

/** The index of the first of the descending `values` that is below `value`. */
function placeOf(value: Comparable, values: readonly Comparable[]): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(values[middle], value) < 0) high = middle;
    else low = middle + 1;
  }
  return low;
}
