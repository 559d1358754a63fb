import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MonoTypeOperatorFunction, Observable } from 'rxjs';
import { addSource, assignTimestamps } from 'rxjs-datastream';
import { writeJsonLines } from 'rxjs-datastream/node';

const RECORDS_PER_STEP = 100;

export interface Sale {
  readonly id: number;
  readonly shop: string;
  readonly amount: number;
  readonly time: number;
}

/** Sales come 10 ms apart and up to 60 ms out of order. One in 500 is 5 s late. */
export function sale(id: number): Sale {
  const delay = id % 500 === 499 ? 5000 : ((id * 5) % 7) * 10;
  const shop = `shop ${(Math.imul(id, 0x9e3779b1) >>> 8) % 50}`;
  return { id, shop, amount: ((id * 37) % 101) + 1, time: 10_000 + id * 10 - delay };
}

/** While the folder has a file `limit`, the source is slow, and stops at the number in it. */
export function sales(folder: string, count: number): Observable<Sale> {
  const limitFile = join(folder, 'limit');
  let next = 0;
  return addSource<Sale, number>({
    async run({ collect, ready, signal }) {
      while (next < count && !signal.aborted) {
        const limit = existsSync(limitFile) ? Number(readFileSync(limitFile, 'utf8')) : Infinity;
        const end = Math.min(next + RECORDS_PER_STEP, limit, count);
        while (next < end) collect(sale(next++));
        await (limit === Infinity ? ready() : sleep(20));
      }
    },
    snapshotState: () => next,
    restoreState: (saved) => (next = saved),
  }).pipe(assignTimestamps('time', { maxOutOfOrderness: 100 }));
}

export function writeTo<T>(folder: string, name: string): MonoTypeOperatorFunction<T> {
  return writeJsonLines(join(folder, 'out', name));
}

/** Makes a job module's default export. Each process that loads it leaves its id in the folder. */
export function asJob(streams: (folder: string) => Observable<unknown>[]) {
  return () => {
    const folder = process.env.FOLDER!;
    writeFileSync(join(folder, 'processes', `${process.pid} ${process.ppid}`), '');
    return streams(folder);
  };
}
