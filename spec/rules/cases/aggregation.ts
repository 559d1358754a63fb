import * as rx from 'rxjs';
import {
  agg,
  aggregate,
  assignTimestamps,
  fold,
  keyBy,
  max,
  maxBy,
  min,
  minBy,
  reduce,
  sum,
  tumbling,
  window,
  type Scope,
} from 'rxjs-datastream';
import {
  bad,
  type Call,
  type Family,
  type OperatorCase,
  type Pipeline,
  type Reading,
} from '../Family';

type Aggregation = rx.OperatorFunction<Scope<Reading>, unknown>;

const keyed = (source: rx.Observable<Reading>) =>
  source.pipe(assignTimestamps('time'), keyBy('id'));

const scopes: Record<string, (aggregation: Aggregation) => Pipeline> = {
  rolling: (aggregation) => (source) => keyed(source).pipe(aggregation),
  'rolling, unfused': (aggregation) => (source) =>
    keyed(source).pipe(
      rx.tap(() => {}),
      aggregation,
    ),
  windowed: (aggregation) => (source) => keyed(source).pipe(window(tumbling(40)), aggregation),
  'windowed, unfused': (aggregation) => (source) =>
    keyed(source).pipe(
      window(tumbling(40)),
      rx.tap(() => {}),
      aggregation,
    ),
};

function inEveryScope(create: (call: Call) => Aggregation): OperatorCase['pipelines'] {
  const pipelines = Object.entries(scopes).map(([title, scope]) => [
    title,
    create.length > 0 ? (call: Call) => scope(create(call)) : () => scope(create(rx.identity)),
  ]);
  return Object.fromEntries(pipelines);
}

export default {
  operators: {
    reduce: {
      pipelines: inEveryScope((call) =>
        reduce<Reading>((a, b) => call({ ...a, value: a.value + b.value })),
      ),
      badArguments: [() => reduce(bad('value'))],
    },
    fold: {
      pipelines: inEveryScope((call) =>
        fold<Reading, number[]>([], (all, r) => call([...all, r.value])),
      ),
      badArguments: [() => fold(0, bad(undefined))],
    },
    sum: {
      pipelines: inEveryScope(() => sum<Reading>('place.floor')),
      badArguments: [() => sum(bad(undefined)), () => sum(bad(-1))],
      copiesRecords: true,
    },
    min: {
      pipelines: inEveryScope(() => min<Reading>('value')),
      badArguments: [() => min(bad({}))],
      copiesRecords: true,
    },
    max: {
      pipelines: inEveryScope(() => max<Reading>('value')),
      badArguments: [() => max(bad(null))],
      copiesRecords: true,
    },
    minBy: {
      pipelines: inEveryScope((call) => minBy<Reading>((r) => call(r.value))),
      badArguments: [() => minBy(bad({})), () => minBy<Reading>('value', bad({ frist: true }))],
    },
    maxBy: {
      pipelines: inEveryScope((call) => maxBy<Reading>((r) => call(r.value))),
      badArguments: [() => maxBy(bad({})), () => maxBy<Reading>('value', bad(null))],
    },
    aggregate: {
      pipelines: inEveryScope((call) =>
        aggregate({ n: agg.count(), mean: agg.mean((r: Reading) => call(r.value)) }),
      ),
      badArguments: [() => aggregate(bad({})), () => aggregate(bad({ n: 1 }))],
    },
  },
  notOperators: ['agg'],
} satisfies Family;
