// Also the module of the workers, which spares the build an entry of its own.
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import type { OperatorFunction } from 'rxjs';
import { keyBy, map, sum } from 'rxjs-datastream';
import { serveOperator } from 'rxjs-datastream/workers';
import type { Reading } from './readings';

/** Spends `rounds` dependent multiplications on each record, and emits a running sum by key. */
export function hashAndSum(rounds: number): OperatorFunction<Reading, Reading> {
  const hash = ({ key, time, value }: Reading): Reading => {
    let bits = value + 1;
    for (let i = 0; i < rounds; i++) bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
    return { key, time, value: bits & 0xff };
  };
  return (source) => source.pipe(map(hash), keyBy('key'), sum('value'));
}

export const startHashing = (rounds: number): Worker =>
  new Worker(new URL(import.meta.url), { workerData: rounds });

if (!isMainThread) serveOperator(hashAndSum(workerData));
