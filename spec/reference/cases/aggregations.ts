import { distinctUntilKeyChanged } from 'rxjs';
import {
  agg,
  aggregate,
  fold,
  keyBy,
  max,
  maxBy,
  min,
  minBy,
  perKey,
  reduce,
  sum,
} from '../../../lib';
import type { Section } from '../Entry';

export const aggregations: Section = {
  title: 'Keys and aggregations',
  topic: 'transformations.md#rolling-aggregations',
  module: import.meta.url,
  entries: [
    {
      name: 'keyBy',
      contract: 'Divides a stream by key, so that the next operator keeps its state for each.',
      topic: 'transformations.md#keys',
      run: ({ numbers$ }) => numbers$.pipe(keyBy((n) => (n % 2 ? 'odd' : 'even'))),
    },
    {
      name: 'sum',
      contract: "Emits the key's first record, with the total so far in the field.",
      run: ({ sales$ }) => sales$.pipe(keyBy('shop'), sum('amount')),
    },
    {
      name: 'min',
      contract: "Emits the key's first record, with the least value so far in the field.",
      run: ({ sales$ }) => sales$.pipe(keyBy('shop'), min('amount')),
    },
    {
      name: 'max',
      contract: "Emits the key's first record, with the greatest value so far in the field.",
      run: ({ sales$ }) => sales$.pipe(keyBy('shop'), max('amount')),
    },
    {
      name: 'minBy',
      contract: "Emits the whole record that has the key's least value so far.",
      run: ({ sales$ }) => sales$.pipe(keyBy('shop'), minBy('amount')),
    },
    {
      name: 'maxBy',
      contract: "Emits the whole record that has the key's greatest value so far.",
      run: ({ sales$ }) => sales$.pipe(keyBy('shop'), maxBy('amount')),
    },
    {
      name: 'reduce',
      contract:
        "Emits a key's first record as it is, and then combines each record with the result so far.",
      run: ({ numbers$ }) =>
        numbers$.pipe(
          keyBy((n) => n % 2),
          reduce((product, n) => product * n),
        ),
    },
    {
      name: 'fold',
      contract: "Combines each record with its key's result so far, starting from a seed.",
      run: ({ numbers$ }) =>
        numbers$.pipe(
          keyBy((n) => n % 2),
          fold('n', (text, n) => text + n),
        ),
    },
    {
      name: 'aggregate',
      contract: 'Runs an aggregator, or several by name, and emits its result with the key.',
      topic: 'aggregators.md',
      run: ({ sales$ }) => sales$.pipe(keyBy('shop'), aggregate(agg.mean('amount'))),
    },
    {
      name: 'perKey',
      contract: 'Runs an RxJS operator once for each key, and merges the results.',
      topic: 'transformations.md#keys',
      run: ({ prices$ }) => prices$.pipe(keyBy('item'), perKey(distinctUntilKeyChanged('price'))),
    },
  ],
};
