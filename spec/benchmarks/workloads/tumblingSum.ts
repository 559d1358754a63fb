import * as rx from 'rxjs';
import { agg, aggregate, assignTimestamps, fromCollection } from 'rxjs-datastream';
import { keyBy, sum, tumbling, window } from 'rxjs-datastream';
import type { Checksum } from '../Checksum';
import { drain } from './drain';
import type { Job } from './onReadings';
import { keyCode, WINDOW, type Reading } from './readings';

const endOfWindow = (time: number): number => time - (time % WINDOW) + WINDOW;

function sumByName(source: rx.Observable<Reading>, checksum: Checksum): Promise<void> {
  const totals = source.pipe(
    assignTimestamps('time'),
    keyBy('key'),
    window(tumbling(WINDOW)),
    sum('value'),
  );
  return drain(totals, ({ key, time, value }) =>
    checksum.add(keyCode(key), endOfWindow(time), value),
  );
}

export const byName: Job = (input, checksum) => sumByName(fromCollection(input), checksum);

export const fromObservable: Job = (input, checksum) => sumByName(rx.from(input), checksum);

export const byFunction: Job = (input, checksum) => {
  const totals = fromCollection(input).pipe(
    assignTimestamps((r) => r.time),
    keyBy((r) => r.key),
    window(tumbling(WINDOW)),
    aggregate(agg.sum((r) => r.value)),
  );
  return drain(totals, ({ key, window, value }) => checksum.add(keyCode(key), window.end, value));
};

/** Like the loop, this relies on the input being in order. */
export const inRxjs: Job = (input, checksum) => {
  const boundaries = new rx.Subject<void>();
  let end = WINDOW;
  const totals = rx.from(input).pipe(
    rx.tap(({ time }) => {
      if (time < end) return;
      boundaries.next();
      end = endOfWindow(time);
    }),
    // `window` would subscribe to its boundaries only after a synchronous source has ended.
    rx.windowWhen(() => boundaries),
    rx.mergeMap((window) =>
      window.pipe(
        rx.groupBy((r) => r.key),
        rx.mergeMap((group) =>
          group.pipe(
            rx.reduce((total, r) => total + r.value, 0),
            rx.map((value) => ({ key: group.key, end, value })),
          ),
        ),
      ),
    ),
  );
  return drain(totals, ({ key, end, value }) => checksum.add(keyCode(key), end, value));
};

export const inLoop: Job = (input, checksum) => {
  const cells = new Map<string, { total: number }>();
  const fire = (end: number): void => {
    cells.forEach(({ total }, key) => checksum.add(keyCode(key), end, total));
    cells.clear();
  };
  let end = WINDOW;
  for (let i = 0; i < input.length; i++) {
    const { key, time, value } = input[i];
    if (time >= end) {
      fire(end);
      end = endOfWindow(time);
    }
    const cell = cells.get(key);
    if (cell) cell.total += value;
    else cells.set(key, { total: value });
  }
  fire(end);
};
