import { of } from 'rxjs';
import { select, split, union } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

const byDivisor = split((n) => [2, 3].filter((d) => n % d === 0).map((d) => `by${d}`));

describe('split and select', () => {
  it(
    'share the source until the last branch leaves',
    marbles((m) => {
      const values = { a: 2, b: 3, c: 6, d: 9 };
      const source = m.hot('-a-b-c-d-|', values);
      const named = source.pipe(byDivisor);
      m.expect(named.pipe(select('by2')), '^-!').toBeObservable('-a', values);
      m.expect(named.pipe(select('by3')), '^-----!').toBeObservable('---b-c', values);
      m.expect(source).toHaveSubscriptions('^-----!');
    }),
  );

  it('give a record once to each branch that matches', () => {
    const named = of(5, 6).pipe(byDivisor);
    expect(collect(named)).toEqual([
      { names: [], value: 5 },
      { names: ['by2', 'by3'], value: 6 },
    ]);
    expect(collect(named.pipe(select('by2', 'by3')))).toEqual([6]);
    expect(collect(named.pipe(select('by2'), union(named.pipe(select('by3')))))).toEqual([6, 6]);
    expect(collect(named.pipe(select()))).toEqual([5, 6]);
    expect(collect(named.pipe(select('unknown')))).toEqual([]);
  });

  it('refuse a result that is no name, and a stream that was not split', () => {
    expect(errorOf(of(1).pipe(split(() => undefined)))).toMatchObject({ code: 'INVALID_RESULT' });
    expect(errorOf(of(1).pipe(select('a'))).message).toMatch(/Put split before select/);
  });
});
