import type { OperatorFunction } from 'rxjs';
import { numberReader } from '../../aggregators/numberReader';
import { checkCount, checkOptions } from '../../engine/arguments';
import { oneInput } from '../../engine/operator';
import type { Selector } from '../../records/fields';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { nonNegativeMillis, type Duration } from '../../time/Duration';
import type { TimeDomain } from '../../time/TimerQueue';
import { timeDomainOf } from '../../windowing/WindowAssigner';
import { TopKeysOperator, type Ranking } from './TopKeysOperator';
import type { WindowResult } from './WindowResult';

export type { Ranking };

const NAME = 'topKeys';

/** The options of `topKeys`. */
export interface TopKeysOptions extends SchedulerOption {
  /** That of the window before. A result that comes later than this is an error. Defaults to 0. */
  readonly allowedLateness?: Duration;
  /** That of the window before. Defaults to `'event'` if the stream has event time. */
  readonly time?: TimeDomain;
}

/**
 * Ranks each window's results by `selector`, and emits the `count` greatest once the watermark has
 * passed the window. An early or late result replaces its key's entry, and gives a new ranking. Of
 * equal scores, the key whose first result came first wins, and NaN comes last.
 *
 * @example
 * sales$.pipe(keyBy('shop'), window(tumbling('1h')), aggregate(agg.count()), topKeys(3, 'value'));
 */
export function topKeys<K, V>(
  count: number,
  selector: NoInfer<Selector<WindowResult<K, V>, number>>,
  options: TopKeysOptions = {},
): OperatorFunction<WindowResult<K, V>, Ranking<K, V>> {
  checkCount(NAME, 'count', count);
  checkOptions(NAME, options, ['allowedLateness', 'time', 'scheduler']);
  const time = options.time === undefined ? undefined : timeDomainOf(NAME, options);
  const spec = {
    count,
    scoreOf: numberReader<WindowResult<K, V>>(NAME, selector),
    allowedLateness: nonNegativeMillis(NAME, 'allowedLateness', options.allowedLateness ?? 0),
    scheduler: schedulerOf(NAME, options),
  };
  return oneInput(NAME, (out, task, node) => {
    const isEventTime = time === undefined ? node.hasEventTime : time === 'event';
    return new TopKeysOperator<K, V>({ ...spec, isEventTime }, out, task);
  });
}
