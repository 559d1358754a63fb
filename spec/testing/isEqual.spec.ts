import { expect, it } from 'vitest';
import { isEqual } from '../../lib/testing/isEqual';

const samples = () => [
  1,
  '1',
  NaN,
  null,
  undefined,
  [],
  [undefined],
  [1],
  {},
  { 0: 1 },
  { a: { b: 1 } },
  { a: { b: 2 } },
  new Date(1),
  new Date(2),
  new Map([[1, 2]]),
  new Map([[1, 3]]),
  new Set([1]),
  new Set([1, 2]),
  new Error('a'),
  new Error('b'),
  /a/,
  /b/,
];

it('finds each sample equal to its copy and to no other', () => {
  samples().forEach((a, i) => {
    expect(samples().flatMap((b, j) => (isEqual(a, b) ? [j] : []))).toEqual([i]);
  });
});
