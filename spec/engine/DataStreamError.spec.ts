import { of } from 'rxjs';
import { assignTimestamps } from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { errorOf } from '../support/collect';

it.each([
  [NaN, '{"time":NaN,"id":7n}'],
  [-Infinity, '{"time":-Infinity,"id":7n}'],
  [new Date(NaN), '{"time":Invalid Date,"id":7n}'],
  [null, '{"time":null,"id":7n}'],
])('an error shows a record as it is, with %s and a bigint in it', (time, shown) => {
  const timed = of({ time, id: 7n }).pipe(assignTimestamps((row) => row.time as number));
  expect(String(errorOf(timed))).toContain(shown);
});
