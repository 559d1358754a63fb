import { from, lastValueFrom, toArray, type OperatorFunction } from 'rxjs';
import { checkCount, checkFunction, checkOptions, invalidArgument } from '../engine/arguments';
import { show } from '../engine/DataStreamError';
import { selectorFunction, type Selector } from '../records/fields';
import { murmur } from '../records/keyGroups';
import { nonNegativeMillis, type Duration } from '../time/Duration';
import { toTimestamp, type TimeValue } from '../time/timestamps';
import { itemsNotIn } from './isEqual';

/** How to disorder an input. */
export interface DisorderOptions<T> {
  /** The event time of a record. */
  readonly timestamp: Selector<T, TimeValue>;
  /** How far a record may trail the latest one before it. */
  readonly maxOutOfOrderness: Duration;
  /** How many orders to make. Defaults to 100. */
  readonly runs?: number;
  /** The same seed gives the same orders. Defaults to 1. */
  readonly seed?: number;
}

/**
 * Orders in which `records` could arrive within the given disorder. The first is by event time.
 *
 * @example
 * arrivalOrders([1, 2, 9], { timestamp: 0, maxOutOfOrderness: 2 }); // [1, 2, 9], [2, 1, 9], ...
 */
export function arrivalOrders<T>(
  records: readonly T[],
  options: DisorderOptions<NoInfer<T>>,
): T[][] {
  const name = 'arrivalOrders';
  if (!Array.isArray(records)) throw invalidArgument(name, 'the records', 'an array', records);
  checkOptions(name, options, ['timestamp', 'maxOutOfOrderness', 'runs', 'seed']);
  const { runs = 100, seed = 1 } = options;
  checkCount(name, 'runs', runs);
  if (!Number.isInteger(seed)) throw invalidArgument(name, 'seed', 'a whole number', seed);
  const disorder = nonNegativeMillis(name, 'maxOutOfOrderness', options.maxOutOfOrderness);
  const select = selectorFunction<T>(name, options.timestamp);
  const times = records.map((value: T) => toTimestamp(name, select(value), value));

  let state = murmur(seed);
  const random = (): number => murmur(++state) / 2 ** 31;
  // A third of the delays sit on each bound, where the faults are.
  const delay = (): number => disorder * Math.min(Math.max(3 * random() - 1, 0), 1);
  return Array.from({ length: runs }, (_, run) =>
    times
      .map((time, index) => ({
        index,
        arrival: run ? time + delay() : time,
        tie: run ? random() : index,
      }))
      .sort((a, b) => a.arrival - b.arrival || a.tie - b.tie)
      .map(({ index }) => records[index]),
  );
}

/**
 * Runs `pipeline` on many arrival orders of `records`. Resolves to its outputs if every order gives
 * the same ones, in any sequence, and else rejects with the order that differs.
 *
 * @example
 * const totals = await replayInOrders(orders, hourlyTotals, { timestamp: 'at', maxOutOfOrderness: '5s' });
 */
export async function replayInOrders<T, R>(
  records: readonly T[],
  pipeline: OperatorFunction<T, R>,
  options: DisorderOptions<NoInfer<T>>,
): Promise<R[]> {
  checkFunction('replayInOrders', 'the pipeline', pipeline);
  const outputsOf = (order: T[]): Promise<R[]> =>
    lastValueFrom(from(order).pipe(pipeline, toArray()));
  const [sorted, ...others] = arrivalOrders(records, options);
  const expected = await outputsOf(sorted);
  for (const [index, order] of others.entries()) {
    const actual = await outputsOf(order);
    const [missing, extra] = [itemsNotIn(expected, actual), itemsNotIn(actual, expected)];
    if (missing.length === 0 && extra.length === 0) continue;
    const lines = [
      `The result depends on arrival order. Order ${index + 1} of seed ${options.seed ?? 1} differs from time order.`,
      `order:   ${show(order, Infinity)}`,
      `missing: ${show(missing, Infinity)}`,
      `extra:   ${show(extra, Infinity)}`,
    ];
    throw new Error(lines.join('\n'));
  }
  return expected;
}
