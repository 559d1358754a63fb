import * as most from '@most/core';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { drain } from './drain';
import { drainMost, mostFromArray } from './most';

type Item = Record<string, number>;

const SHAPES = 8;
const ITEMS = 4000;
// Each is its own function literal, because V8 treats closures of one literal as one call target.
const MAPPERS: ((item: Item) => Item)[] = [
  (item) => item,
  (item) => ({ ...item }),
  (item) => ({ flag: 1, ...item }),
  (item) => ({ ...item, half: item.at / 2 }),
  (item) => ({ rank: item.at % 5, ...item }),
];
const PREDICATES: ((item: Item) => boolean)[] = [
  (item) => item.at % 7 !== 0,
  (item) => item.at > 10,
  (item) => item.at !== 99,
  (item) => item.at % 11 > 0,
  (item) => item.at >= 0,
];

/**
 * Runs a variety of pipelines in all three libraries, as an application would have. Their shared
 * call sites have then seen many functions and record shapes, and V8 no longer inlines through them.
 */
export async function runOtherPipelines(): Promise<void> {
  for (let shape = 0; shape < SHAPES; shape++) {
    const [id, amount] = [`id${shape}`, `amount${shape}`];
    const items = Array.from({ length: ITEMS }, (_, at) => ({
      [id]: at % 17,
      [amount]: shape % 2 ? at / 4 : at,
      at,
    }));
    const mapper = MAPPERS[shape % MAPPERS.length];
    const predicate = PREDICATES[shape % PREDICATES.length];
    const source = shape % 2 ? rx.from(items) : ds.fromCollection(items);
    const streams = [
      ...ourPipelines(source, id, amount, mapper, predicate),
      ...rxPipelines(rx.from(items), id, amount, mapper, predicate),
    ];
    for (const stream of streams) await drain(stream, () => {});

    const mapped = most.map(mapper, most.filter(predicate, mostFromArray(items)));
    await drainMost(most.filter(predicate, most.map(mapper, mapped)), () => {});
    await drainMost(most.skip(1, most.filter(predicate, most.skipRepeats(mapped))), () => {});
    await drainMost(
      most.scan((total, item) => total + item[amount], 0, mapped),
      () => {},
    );
    await drainMost(most.take(ITEMS / 2, most.map(mapper, mostFromArray(items))), () => {});
  }
}

type Pipelines = (
  source: rx.Observable<Item>,
  id: string,
  amount: string,
  mapper: (item: Item) => Item,
  predicate: (item: Item) => boolean,
) => rx.Observable<unknown>[];

const ourPipelines: Pipelines = (source, id, amount, mapper, predicate) => {
  const timed = source.pipe(ds.map(mapper), ds.assignTimestamps('at'));
  const byName = timed.pipe(ds.filter(predicate), ds.keyBy(id));
  const byFunction = source.pipe(
    ds.assignTimestamps((item) => item.at, { maxOutOfOrderness: 5 }),
    ds.keyBy((item) => `group ${item[id]}`),
  );
  const { count, max, mean, sum } = ds.agg;
  return [
    source.pipe(ds.filter(predicate), ds.map(mapper), ds.map(mapper), ds.filter(predicate)),
    timed.pipe(
      rx.filter(predicate),
      ds.flatMap((item) => [item, item]),
    ),
    byName.pipe(ds.sum(amount), ds.map(mapper)),
    byName.pipe(ds.maxBy(amount), ds.filter(predicate)),
    byFunction.pipe(ds.reduce((_, item) => mapper(item))),
    byFunction.pipe(ds.aggregate(mean((item) => item[amount]))),
    byName.pipe(ds.window(ds.tumbling(100)), ds.sum(amount)),
    byFunction.pipe(
      ds.window(ds.tumbling(250)),
      ds.reduce((first) => mapper(first)),
    ),
    byFunction.pipe(ds.window(ds.tumbling(500)), ds.aggregate(sum((item) => item[amount]))),
    byName.pipe(ds.window(ds.sliding(400, 100)), ds.aggregate({ n: count(), top: max(amount) })),
    byFunction.pipe(ds.window(ds.session(20)), ds.aggregate(count())),
    byName.pipe(ds.countWindow(10, 5), ds.min(amount)),
    timed.pipe(
      ds.windowAll(ds.tumbling(50)),
      ds.apply((_key, _window, values) => values),
    ),
  ];
};

const rxPipelines: Pipelines = (source, id, amount, mapper, predicate) => {
  const groups = source.pipe(rx.groupBy((item) => item[id]));
  return [
    source.pipe(rx.filter(predicate), rx.map(mapper), rx.map(mapper), rx.filter(predicate)),
    source.pipe(rx.map(mapper), rx.distinctUntilChanged(), rx.pairwise(), rx.take(ITEMS / 2)),
    source.pipe(rx.tap(predicate), rx.bufferCount(10), rx.concatAll()),
    groups.pipe(rx.mergeMap((group) => group.pipe(rx.scan((_, item) => mapper(item))))),
    groups.pipe(rx.mergeMap((group) => group.pipe(rx.reduce((n, item) => n + item[amount], 0)))),
    source.pipe(
      rx.windowCount(100),
      rx.mergeMap((window) => window.pipe(rx.count(predicate))),
    ),
  ];
};
