import { join } from 'node:path';
import {
  agg,
  aggregate,
  assignTimestamps,
  execute,
  keyBy,
  map,
  sliding,
  window,
} from 'rxjs-datastream';
import { fileStorage, readJsonLines, writeJsonLines } from 'rxjs-datastream/node';
import { DISORDER, SIZE, SLIDE, type Sale } from './Sale';

/** What the job tells the spec, as a line of JSON. Each is the number of a sale. */
export interface Report {
  readonly first?: number;
  readonly read?: number;
  /** A checkpoint is stored that covers at least this sale. */
  readonly saved?: number;
}

const [folder, interval, following] = process.argv.slice(2);
const report = (report: Report) => console.log(JSON.stringify(report));
let latest = -1;
let latestAtCheckpoint = -1;

function noted(sale: Sale) {
  if (latest < 0) report({ first: sale.n });
  latest = sale.n;
  if (latest % 100 === 0) report({ read: latest });
  return sale;
}

function onCheckpoint() {
  report({ saved: latestAtCheckpoint });
  latestAtCheckpoint = latest;
}

const options = { follow: following === 'follow', pollInterval: 2 };
const totals$ = readJsonLines<Sale>(join(folder, 'sales.jsonl'), options).pipe(
  map(noted),
  assignTimestamps('time', { maxOutOfOrderness: DISORDER }),
  keyBy('shop'),
  window(sliding(SIZE, SLIDE)),
  aggregate({ count: agg.count(), amount: agg.sum('amount') }),
  map(({ key, window, value }) => [key, window.end, value.count, value.amount]),
  writeJsonLines(join(folder, 'totals.jsonl')),
);

const storage = fileStorage(join(folder, 'checkpoints'));
await execute(totals$, { checkpoints: { storage, interval: Number(interval), onCheckpoint } }).done;
