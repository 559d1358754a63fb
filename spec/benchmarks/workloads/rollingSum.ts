import * as rx from 'rxjs';
import { fromCollection, keyBy, reduce } from 'rxjs-datastream';
import type { Checksum } from '../Checksum';
import { drain } from './drain';
import type { Job } from './onReadings';
import { addReadings, keyCode, type Reading } from './readings';

function drainTotals(totals: rx.Observable<Reading>, checksum: Checksum): Promise<void> {
  return drain(totals, ({ key, value }) => checksum.add(keyCode(key), value));
}

export const byName: Job = (input, checksum) =>
  drainTotals(fromCollection(input).pipe(keyBy('key'), reduce(addReadings)), checksum);

export const byFunction: Job = (input, checksum) =>
  drainTotals(
    fromCollection(input).pipe(
      keyBy((r) => r.key),
      reduce(addReadings),
    ),
    checksum,
  );

export const fromObservable: Job = (input, checksum) =>
  drainTotals(rx.from(input).pipe(keyBy('key'), reduce(addReadings)), checksum);

export const inRxjs: Job = (input, checksum) => {
  const totals = rx.from(input).pipe(
    rx.groupBy((r) => r.key),
    rx.mergeMap((group) => group.pipe(rx.scan(addReadings))),
  );
  return drainTotals(totals, checksum);
};

/** A cell per key saves the second look-up that `Map.set` would be. */
export const inLoop: Job = (input, checksum) => {
  const cells = new Map<string, { total: Reading }>();
  for (let i = 0; i < input.length; i++) {
    const reading = input[i];
    let cell = cells.get(reading.key);
    if (cell) cell.total = addReadings(cell.total, reading);
    else cells.set(reading.key, (cell = { total: reading }));
    checksum.add(keyCode(cell.total.key), cell.total.value);
  }
};
