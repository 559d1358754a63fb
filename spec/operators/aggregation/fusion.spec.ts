import fc from 'fast-check';
import {
  filter,
  from,
  groupBy,
  identity,
  map,
  mergeMap,
  pipe,
  scan,
  share,
  skip,
  take,
  tap,
} from 'rxjs';
import {
  agg,
  aggregate,
  assignTimestamps,
  fold,
  keyBy,
  max,
  maxBy,
  min,
  minBy,
  reduce,
  sum,
  toStreamElements,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect } from '../../support/collect';

const ASCENDING = [-Infinity, -1.5, -0, 0, 2, Infinity, NaN];
const rank = ({ n }) => ASCENDING.findIndex((other) => Object.is(other, n));
const lesser = (a, b) => (rank(b) < rank(a) ? b : a);
const greater = (a, b) => (rank(b) > rank(a) ? b : a);
const mix = (a, b) => ({ ...b, time: a.time * 2 - b.time });
const append = (text, { time }) => `${text} ${time}`;

const rows = fc.array(
  fc
    .record(
      {
        id: fc.constantFrom('a', 'b', 0, -0, NaN),
        time: fc.nat(50),
        n: fc.constantFrom(...ASCENDING),
      },
      { noNullPrototype: true },
    )
    .map(Object.freeze),
  { size: 'medium' },
);
const between = fc.constantFrom(
  identity,
  tap({}),
  filter((group) => group.key !== 'a'),
  take(2),
  skip(1),
  share(),
);

describe.each([
  ['reduce', reduce(mix), () => scan(mix)],
  ['fold', fold('', append), () => scan(append, '')],
  ['sum', sum('n'), () => scan((a, b) => ({ ...a, n: a.n + b.n }))],
  ['min', min('n'), () => scan((a, b) => ({ ...a, n: lesser(a, b).n }))],
  ['max', max('n'), () => scan((a, b) => ({ ...a, n: greater(a, b).n }))],
  ['minBy', minBy('n'), () => scan(lesser)],
  ['maxBy', maxBy('n'), () => scan(greater)],
  ['maxBy, last of a tie', maxBy('n', { first: false }), () => scan((a, b) => greater(b, a))],
  ['aggregate', aggregate(agg.count()), (key) => map((_row, i) => ({ key, value: i + 1 }))],
])('%s', (_name, operator, definition) => {
  it('equals groupBy and scan, with or without an RxJS operator after keyBy', () => {
    fc.assert(
      fc.property(rows, between, (values, step) => {
        const plain = pipe(
          groupBy(({ id }) => id),
          step,
          mergeMap((group) => group.pipe(definition(group.key))),
        );
        expect(collect(from(values).pipe(keyBy('id'), step, operator))).toEqual(
          collect(from(values).pipe(plain)),
        );
      }),
    );
  });

  it('has the same timestamps and watermarks, fused or not', () => {
    fc.assert(
      fc.property(rows, (values) => {
        const run = (step) =>
          collect(
            from(values).pipe(
              assignTimestamps('time'),
              keyBy('id', 'n'),
              step,
              operator,
              toStreamElements(),
            ),
          );
        expect(run(tap({}))).toEqual(run(identity));
      }),
      { numRuns: 50 },
    );
  });
});
