import * as most from '@most/core';
import * as rx from 'rxjs';
import { filter, fromCollection, map } from 'rxjs-datastream';
import type { Checksum } from '../Checksum';
import { drain } from './drain';
import { drainMost, mostFromArray } from './most';
import type { Job } from './onReadings';
import type { Reading } from './readings';

const valueOf = (reading: Reading): number => reading.value;
const isLarge = (n: number): boolean => n >= 5;
const triple = (n: number): number => n * 3;
const isSmall = (n: number): boolean => n < 285;
const increment = (n: number): number => n + 1;

function fiveSteps(source: rx.Observable<Reading>, checksum: Checksum): Promise<void> {
  const numbers = source.pipe(
    map(valueOf),
    filter(isLarge),
    map(triple),
    filter(isSmall),
    map(increment),
  );
  return drain(numbers, (n) => checksum.add(n));
}

export const ours: Job = (input, checksum) => fiveSteps(fromCollection(input), checksum);

export const fromObservable: Job = (input, checksum) => fiveSteps(rx.from(input), checksum);

export const inRxjs: Job = (input, checksum) => {
  const numbers = rx
    .from(input)
    .pipe(
      rx.map(valueOf),
      rx.filter(isLarge),
      rx.map(triple),
      rx.filter(isSmall),
      rx.map(increment),
    );
  return drain(numbers, (n) => checksum.add(n));
};

export const inMost: Job = (input, checksum) => {
  const large = most.filter(isLarge, most.map(valueOf, mostFromArray(input)));
  const numbers = most.map(increment, most.filter(isSmall, most.map(triple, large)));
  return drainMost(numbers, (n) => checksum.add(n));
};
