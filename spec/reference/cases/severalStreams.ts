import {
  broadcastProcess,
  broadcastState,
  coFlatMap,
  coMap,
  connect,
  coProcess,
  getSideOutput,
  keyBy,
  outputTag,
  select,
  split,
  tumbling,
  union,
  valueState,
  windowAll,
} from '../../../lib';
import type { Section } from '../Entry';

export const severalStreams: Section = {
  title: 'Several streams',
  topic: 'multiple-streams.md#merging',
  module: import.meta.url,
  entries: [
    {
      name: 'split',
      contract: 'Gives each record the names of the branches that it belongs to.',
      topic: 'multiple-streams.md#forks',
      run: ({ numbers$ }) => numbers$.pipe(split((n) => [n % 2 ? 'odd' : 'even'])),
    },
    {
      name: 'select',
      contract: 'Reads the named branches of a `split`.',
      topic: 'multiple-streams.md#forks',
      run: ({ numbers$ }) =>
        numbers$.pipe(
          split((n) => [n % 2 ? 'odd' : 'even']),
          select('odd'),
        ),
    },
    {
      name: 'getSideOutput',
      contract: 'Reads a side output of the operator before it.',
      topic: 'multiple-streams.md#forks',
      run: ({ timed$ }) =>
        timed$.pipe(
          windowAll(tumbling(10), { lateOutput: outputTag('late') }),
          getSideOutput(outputTag<string>('late')),
        ),
    },
    {
      name: 'union',
      contract: 'Merges streams, with the least of their watermarks.',
      run: ({ views$, clicks$ }) => views$.pipe(union(clicks$)),
    },
    {
      name: 'connect',
      contract: 'Merges two streams and keeps them apart, for one of the four operators below.',
      run: ({ numbers$, letters$ }) => numbers$.pipe(connect(letters$)),
    },
    {
      name: 'coMap',
      contract: 'Maps each of two connected streams with its own function.',
      run: ({ numbers$, letters$ }) =>
        numbers$.pipe(
          connect(letters$),
          coMap({ map1: (n) => `n${n}`, map2: (letter) => letter.toUpperCase() }),
        ),
    },
    {
      name: 'coFlatMap',
      contract: 'Does as `coMap`, with any number of results for each record.',
      run: ({ numbers$, letters$ }) =>
        numbers$.pipe(
          connect(letters$),
          coFlatMap({
            flatMap1: (n) => (n > 3 ? [`n${n}`] : []),
            flatMap2: (letter) => [letter, letter],
          }),
        ),
    },
    {
      name: 'coProcess',
      contract:
        'Runs a process function for each of two connected streams, which share state and timers if both are keyed.',
      topic: 'multiple-streams.md#keyed-inputs',
      run: ({ views$, clicks$ }) =>
        views$.pipe(
          keyBy('page'),
          connect(clicks$.pipe(keyBy('page'))),
          coProcess({
            processElement1: ({ user }, ctx) => ctx.getState(valueState('viewer')).update(user),
            processElement2: (_click, ctx) => [ctx.getState(valueState('viewer')).value()],
          }),
        ),
    },
    {
      name: 'broadcastProcess',
      contract: 'Lets the second stream write state that every record of the first can read.',
      topic: 'multiple-streams.md#broadcast-state',
      run: ({ numbers$, limits$ }) =>
        numbers$.pipe(
          connect(limits$),
          broadcastProcess({
            processElement: (n, ctx) =>
              n > ctx.getBroadcastState(broadcastState<string, number>('rules')).get('limit')!
                ? [n]
                : [],
            processBroadcastElement: (limit, ctx) =>
              ctx.getBroadcastState(broadcastState('rules')).put('limit', limit),
          }),
        ),
    },
  ],
};
