import {
  agg,
  aggregate,
  apply,
  countWindow,
  countWindowAll,
  keyBy,
  map,
  outputTag,
  processWindow,
  session,
  sliding,
  sum,
  tumbling,
  window,
  windowAll,
} from '../../../lib';
import type { Section } from '../Entry';

export const windows: Section = {
  title: 'Windows',
  topic: 'windows.md',
  module: import.meta.url,
  entries: [
    {
      name: 'window',
      contract:
        "Gathers each key's records into windows, over which the next aggregation or window function runs.",
      run: ({ hits$ }) => hits$.pipe(keyBy('page'), window(tumbling(10)), aggregate(agg.count())),
    },
    {
      name: 'windowAll',
      contract: 'Gathers all records into windows, with no keys.',
      run: ({ timed$ }) => timed$.pipe(windowAll(tumbling(10), { lateOutput: outputTag('late') })),
    },
    {
      name: 'sliding',
      contract:
        'Assigns a record to each window of the given size that holds it, with one starting every slide.',
      topic: 'windows.md#assigners',
      run: ({ timed$ }) => timed$.pipe(windowAll(sliding(10, 5)), aggregate(agg.count())),
    },
    {
      name: 'session',
      contract: 'Assigns windows that end when a key has had no record for the gap.',
      topic: 'windows.md#sessions',
      run: ({ hits$ }) => hits$.pipe(keyBy('page'), window(session(8)), aggregate(agg.count())),
    },
    {
      name: 'countWindow',
      contract: 'Fires each time a key has had the given number of records.',
      topic: 'windows.md#count-windows',
      run: ({ numbers$ }) =>
        numbers$.pipe(
          keyBy((n) => n % 2),
          countWindow(2),
          sum(0),
        ),
    },
    {
      name: 'countWindowAll',
      contract:
        'Counts all records together; with a slide, as here, it fires that often with the last few.',
      topic: 'windows.md#count-windows',
      run: ({ numbers$ }) =>
        numbers$.pipe(
          countWindowAll(3, 2),
          map(({ elements }) => elements),
        ),
    },
    {
      name: 'apply',
      contract: 'Calls a function with all the records of each window that fires.',
      run: ({ timed$ }) =>
        timed$.pipe(
          windowAll(tumbling(10)),
          apply((_key, _window, letters) => [letters.join('+')]),
        ),
    },
    {
      name: 'processWindow',
      contract:
        'Does as `apply`, with a context that has state, side outputs and the kind of firing.',
      topic: 'state.md#state-in-windows',
      run: ({ timed$ }) =>
        timed$.pipe(
          windowAll(tumbling(10), { allowedLateness: 5 }),
          processWindow((_key, ctx, letters) => [`${ctx.firing}:${letters.join('+')}`]),
        ),
    },
  ],
};
