// A job module for Flink. Queries.java has the same job, step for step.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Observable } from 'rxjs';
import {
  addSink,
  addSource,
  agg,
  aggregate,
  assignTimestamps,
  keyBy,
  map,
  reduce,
  tumbling,
  window,
  type SourceContext,
} from 'rxjs-datastream';
import { Checksum } from '../Checksum';
import { eventGenerator, type Event } from './events';
import { bids } from './queries';

export const EVENTS = 15_000_000;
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

async function emitEvents(context: SourceContext<Event>): Promise<void> {
  const next = eventGenerator();
  report('start');
  for (let count = 0; count < EVENTS; count++) {
    context.collect(next());
    if (context.isBackpressured) await context.ready();
  }
}

export default function job(): Observable<unknown> {
  if (process.env.IDLE) return addSource(() => new Promise(() => {}));
  const checksum = new Checksum();
  return addSource(emitEvents)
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
