import { nonNegativeMillis, type Duration } from '../../time/Duration';
import { evictorOf, type Evictor, type EvictorOptions, type TimestampedValue } from '../Evictor';

/**
 * Keeps the records that are less than `duration` older than the window's newest. As in Flink, it
 * keeps all if the first has no timestamp.
 *
 * @example
 * window(globalWindow(), { trigger: countTrigger(1), evictor: timeEvictor('10s') });
 */
export function timeEvictor(duration: Duration, options: EvictorOptions = {}): Evictor {
  const age = nonNegativeMillis('timeEvictor', 'duration', duration);
  return evictorOf('timeEvictor', options, (records) => {
    if (records[0]?.timestamp === undefined) return records;
    const newest = records.reduce((most, record) => Math.max(most, timeOf(record)), -Infinity);
    // Results of count windows are all stamped Infinity, and none is older than another.
    if (newest === Infinity) return records.filter((record) => timeOf(record) === newest);
    return records.filter((record) => timeOf(record) > newest - age);
  });
}

function timeOf({ timestamp }: TimestampedValue<unknown>): number {
  return timestamp ?? -Infinity;
}
