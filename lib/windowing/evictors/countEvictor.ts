import { checkCount } from '../../engine/arguments';
import { evictorOf, type Evictor, type EvictorOptions } from '../Evictor';

/**
 * Keeps the last `count` records of a window, in stored order.
 *
 * @example
 * window(tumbling('1h'), { evictor: countEvictor(10) });
 */
export function countEvictor(count: number, options: EvictorOptions = {}): Evictor {
  checkCount('countEvictor', 'count', count);
  return evictorOf('countEvictor', options, (records) => records.slice(-count));
}
