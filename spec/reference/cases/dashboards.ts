import {
  agg,
  aggregate,
  fillEmptyWindows,
  keyBy,
  latestByKey,
  replay,
  topKeys,
  toSeries,
  trailing,
  tumbling,
  window,
} from '../../../lib';
import type { Section } from '../Entry';

export const dashboards: Section = {
  title: 'Dashboards',
  topic: 'dashboards.md',
  module: import.meta.url,
  entries: [
    {
      name: 'latestByKey',
      contract: "Emits a Map of each key's latest record, at most once per frame (16 ms in Node).",
      topic: 'dashboards.md#a-live-table',
      showsClock: true,
      run: ({ prices$ }) => prices$.pipe(latestByKey('item')),
    },
    {
      name: 'trailing',
      contract:
        "Emits a key's aggregate over the last stretch of time, for each record and whenever records expire.",
      topic: 'dashboards.md#the-last-ten-seconds',
      run: ({ views$ }) =>
        views$.pipe(
          keyBy(() => 'all'),
          trailing(8, agg.count()),
        ),
    },
    {
      name: 'fillEmptyWindows',
      contract: 'Adds a result for each window in which a key had no record.',
      topic: 'dashboards.md#empty-windows',
      run: ({ hits$ }) =>
        hits$.pipe(
          keyBy('page'),
          window(tumbling(10)),
          aggregate(agg.count()),
          fillEmptyWindows(tumbling(10), 0),
        ),
    },
    {
      name: 'toSeries',
      contract:
        "Emits a Map of each key's results in the last `n` windows, at most once per frame.",
      topic: 'dashboards.md#series',
      showsClock: true,
      run: ({ hits$ }) =>
        hits$.pipe(keyBy('page'), window(tumbling(10)), aggregate(agg.count()), toSeries(3)),
    },
    {
      name: 'topKeys',
      contract: 'Emits the `n` greatest results of each window.',
      topic: 'dashboards.md#a-leaderboard',
      run: ({ hits$ }) =>
        hits$.pipe(
          keyBy('page'),
          window(tumbling(10)),
          aggregate(agg.count()),
          topKeys(1, 'value'),
        ),
    },
    {
      name: 'replay',
      contract: 'Emits records at the pace of their own times, multiplied by `speed`.',
      topic: 'dashboards.md#replay',
      showsClock: true,
      run: ({ events$ }) => events$.pipe(replay('at', { speed: 0.5 })),
    },
  ],
};
