import * as rx from 'rxjs';
import {
  agg,
  aggregate,
  assignTimestamps,
  earlyResultsTrigger,
  fillEmptyWindows,
  globalWindow,
  keyBy,
  latestByKey,
  replay,
  session,
  topKeys,
  toSeries,
  trailing,
  tumbling,
  window,
  type Trigger,
} from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

const counts = (source: rx.Observable<Reading>, size: number, trigger?: Trigger) =>
  source.pipe(
    assignTimestamps('time'),
    keyBy('id'),
    window(tumbling(size), { trigger }),
    aggregate(agg.count()),
  );

export default {
  operators: {
    latestByKey: {
      pipelines: {
        'by function': (call) => latestByKey((r: Reading) => call(r.id)),
        'with a ttl': () => (source) => source.pipe(latestByKey('id', { ttl: '1s' })),
      },
      badArguments: [
        () => latestByKey(bad(undefined)),
        () => latestByKey(String, { ttl: 0 }),
        () => latestByKey(String, { frameScheduler: bad(16) }),
        () => latestByKey(String, bad({ timeToLive: 1 })),
      ],
    },
    toSeries: {
      pipelines: { 'of counts': () => (source) => counts(source, 30).pipe(toSeries(2)) },
      badArguments: [() => toSeries(0), () => toSeries(1, { scheduler: bad({}) })],
    },
    topKeys: {
      pipelines: {
        'by function': (call) => (source) =>
          counts(source, 30).pipe(topKeys(1, (r) => call(r.value))),
        'with early results': () => (source) =>
          counts(source, 30, earlyResultsTrigger('1s')).pipe(topKeys(2, 'value')),
      },
      badArguments: [
        () => topKeys(0, () => 1),
        () => topKeys(1, bad(undefined)),
        () => topKeys(1, () => 1, { allowedLateness: -1 }),
        () => topKeys(1, () => 1, { time: bad('wall') }),
      ],
    },
    fillEmptyWindows: {
      pipelines: {
        'with zeros': () => (source) => counts(source, 10).pipe(fillEmptyWindows(tumbling(10), 0)),
      },
      badArguments: [
        () => fillEmptyWindows(bad(10), 0),
        () => fillEmptyWindows(session(10), 0),
        () => fillEmptyWindows(globalWindow(), 0),
        () => fillEmptyWindows(tumbling(10), 0, { maxWindows: Infinity }),
      ],
    },
    trailing: {
      pipelines: {
        'in event time': (call) => (source) =>
          source.pipe(
            assignTimestamps('time'),
            keyBy('id'),
            trailing(50, { n: agg.count(), total: agg.sum((r) => call(r.value)) }),
          ),
        'in processing time': () => (source) =>
          source.pipe(keyBy('id'), trailing('1s', agg.count(), { time: 'processing' })),
      },
      badArguments: [
        () => trailing(0, agg.count()),
        () => trailing(1, bad({})),
        () => trailing(1, bad({ n: agg.count })),
        () => trailing(1, agg.count(), { time: bad('wall') }),
        () => trailing(1, agg.count(), { onLate: bad('log') }),
      ],
    },
    replay: {
      pipelines: {
        // Fast enough for all to be due at once, since the rules do not always move the clock.
        'at a fixed speed': (call) => replay<Reading>((r) => call(r.time), { speed: 1e6 }),
        'at a changing speed': () => replay<Reading>('time', { speed: rx.of(0, 1e6) }),
      },
      badArguments: [
        () => replay(bad(undefined)),
        () => replay<Reading>('time', { speed: -1 }),
        () => replay<Reading>('time', { speed: Infinity }),
        () => replay<Reading>('time', { speed: bad('2x') }),
      ],
    },
  },
  notOperators: ['earlyResultsTrigger'],
} satisfies Family;
