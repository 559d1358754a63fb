// A job module for Flink. Queries.java has the same job, step for step.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Observable } from 'rxjs';
import {
  addSink,
  addSource,
  agg,
  aggregate,
  assignTimestamps,
  fromCollection,
  keyBy,
  map,
  reduce,
  tumbling,
  window,
} from 'rxjs-datastream';
import { Checksum } from '../Checksum';
import { generateEvents, type Event } from './events';
import { bids } from './queries';

export const EVENTS = 5_000_000;
export const MODULE = import.meta.url;

interface BidCount {
  readonly key: number;
  readonly end: number;
  readonly count: number;
}

function hotter(a: BidCount, b: BidCount): BidCount {
  return (a.count - b.count || b.key - a.key || b.end - a.end) > 0 ? a : b;
}

/** Node's monotonic clock is the machine's, so the readings of several processes compare. */
function report(name: string, checksum = new Checksum()): void {
  const reading = { ...checksum, nanos: Number(process.hrtime.bigint()) };
  writeFileSync(join(process.env.REPORTS!, `${name} ${process.pid}`), JSON.stringify(reading));
}

export default function job(): Observable<unknown> {
  if (process.env.IDLE) return addSource(() => new Promise(() => {}));
  // Lazy, so that only the process of the source makes the events.
  const events: Iterable<Event> = {
    [Symbol.iterator]() {
      const all = generateEvents(EVENTS);
      // As in Java, the input moves to the old generation before the clock starts.
      setFlagsFromString('--expose-gc');
      runInNewContext('gc')();
      report('start');
      return all.values();
    },
  };
  const checksum = new Checksum();
  return fromCollection(events)
    .pipe(
      assignTimestamps('time', { maxOutOfOrderness: '4s' }),
      bids,
      keyBy('auction'),
      window(tumbling('2s')),
      aggregate(agg.count()),
      map(({ key, window, value }): BidCount => ({ key, end: window.end, count: value })),
    )
    .pipe(
      keyBy(({ key }) => key % 16),
      window(tumbling('10s')),
      reduce(hotter),
      addSink<BidCount>({
        invoke: ({ key, end, count }) => checksum.add(key, end, count),
        close: () => report('end', checksum),
      }),
    );
}
