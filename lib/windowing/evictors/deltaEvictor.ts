import { checkedDelta, type DeltaFunction } from '../delta';
import { evictorOf, type Evictor, type EvictorOptions } from '../Evictor';

/**
 * Drops each record that is `threshold` or more away from the window's last, which is itself
 * measured too.
 *
 * @example
 * window(tumbling('1m'), { evictor: deltaEvictor(5, (older, last) => Math.abs(last.c - older.c)) });
 */
export function deltaEvictor<T>(
  threshold: number,
  delta: DeltaFunction<T>,
  options: EvictorOptions = {},
): Evictor<T> {
  const distance = checkedDelta('deltaEvictor', threshold, delta);
  return evictorOf<T>('deltaEvictor', options, (records) => {
    const last = records[records.length - 1];
    // Not `<`, because Flink keeps a record whose delta is NaN.
    return records.filter(({ value }) => !(distance(value, last.value) >= threshold));
  });
}
