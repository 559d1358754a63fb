import { from, generate, of, take } from 'rxjs';
import {
  agg,
  aggregate,
  fold,
  fromStreamElements,
  keyBy,
  maxBy,
  record,
  reduce,
  sum,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect } from '../../support/collect';
import { marbles } from '../../support/marbles';

const oneKey = keyBy(() => 'all');
const byParity = keyBy((n: number) => n % 2);
const byLetter = keyBy((letter: string) => letter.toLowerCase());

describe('reduce', () => {
  it(
    'emits a first record as it is, then each result',
    marbles((m) => {
      const source = m.cold('-a-b-A-#');
      m.expect(
        source.pipe(
          byLetter,
          reduce((x, y) => x + y),
        ),
      ).toBeObservable('-a-b-c-#', { a: 'a', b: 'b', c: 'aA' });
      m.expect(source).toHaveSubscriptions('^------!');
    }),
  );

  it.each([null, undefined])('emits %s, and starts the key again', (nothing) => {
    const upTo5 = reduce((a, b) => (a + b > 5 ? nothing : a + b));
    expect(collect(of(1, 2, 3, 4, 1).pipe(oneKey, upTo5))).toEqual([1, 3, nothing, 4, 5]);
  });

  it.each([0, '', false, NaN])('keeps %o as state', (falsy) => {
    expect(
      collect(
        of(falsy, 1).pipe(
          oneKey,
          reduce((held) => held),
        ),
      ),
    ).toEqual([falsy, falsy]);
  });
});

describe('fold', () => {
  it(
    'starts from the seed, which it does not emit',
    marbles((m) => {
      const source = m.cold('-1-2-3-|');
      m.expect(
        source.pipe(
          oneKey,
          fold('start', (text, n) => `${text}-${n}`),
        ),
      ).toBeObservable('-a-b-c-|', { a: 'start-1', b: 'start-1-2', c: 'start-1-2-3' });
      m.expect(source).toHaveSubscriptions('^------!');
    }),
  );

  it('shares a mutable seed with no key, output or subscription', () => {
    const seed = { seen: [] };
    const result = of(1, 2, 3).pipe(
      byParity,
      fold(seed, (all, n) => {
        all.seen.push(n);
        return all;
      }),
    );
    const expected = [{ seen: [1] }, { seen: [2] }, { seen: [1, 3] }];
    expect([collect(result), collect(result), seed]).toEqual([expected, expected, { seen: [] }]);
  });

  it('starts from the seed again after null', () => {
    expect(
      collect(
        of(1, 0, 2).pipe(
          oneKey,
          fold(10, (total, n) => (n === 0 ? null : total + n)),
        ),
      ),
    ).toEqual([11, null, 12]);
  });
});

describe('aggregate after keyBy', () => {
  it(
    'emits the key and its value for each record',
    marbles((m) => {
      const source = m.cold('-a-b-A-a-|');
      const values = {
        a: { key: 'a', value: 1 },
        b: { key: 'b', value: 1 },
        c: { key: 'a', value: 2 },
      };
      m.expect(source.pipe(byLetter, aggregate(agg.count())), '^-----!').toBeObservable(
        '-a-b-c',
        values,
      );
      m.expect(source).toHaveSubscriptions('^-----!');
    }),
  );

  it('runs several aggregators under any names', () => {
    const named = aggregate({
      add: agg.sum(0),
      mean: agg.mean(0),
      least: agg.min(0),
      most: agg.max(0),
    });
    expect(collect(of(4, 2).pipe(byParity, named)).map(({ value }) => value)).toEqual([
      { add: 4, mean: 4, least: 4, most: 4 },
      { add: 6, mean: 3, least: 2, most: 4 },
    ]);
  });

  it('runs an instance of a class', () => {
    class Scaled {
      factor = 10;
      createAccumulator() {
        return 0;
      }
      add(n: number, total: number) {
        return total + n;
      }
      getResult(total: number) {
        return total * this.factor;
      }
    }
    expect(collect(of(1, 3).pipe(byParity, aggregate(new Scaled()))).at(-1)).toEqual({
      key: 1,
      value: 40,
    });
  });

  it.each([
    [undefined],
    [{}],
    ['count'],
    [agg.count],
    [{ createAccumulator() {}, getResult() {} }],
  ])('refuses what is not an aggregator (%#)', (given) => {
    expect(() => aggregate(given)).toThrow(
      'aggregate: the aggregator must be an object with createAccumulator, add, getResult',
    );
  });

  it('names the part that is not an aggregator', () => {
    expect(() => aggregate({ n: agg.count })).toThrow('aggregate: n must be an object');
  });
});

describe('a rolling aggregation', () => {
  it('stamps an old winner with the time of the current record', () => {
    const source = from([record(9, 1), watermark(1), record(3, 2), record(4)]).pipe(
      fromStreamElements(),
    );
    expect(collect(source.pipe(oneKey, maxBy(0), toStreamElements()))).toEqual([
      record(9, 1),
      watermark(1),
      record(9, 2),
      record(9),
      watermark(Infinity),
    ]);
  });

  it('stops an endless source', () => {
    const naturals = generate({ initialState: 1, iterate: (n) => n + 1 });
    expect(collect(naturals.pipe(byParity, sum(0), take(3)))).toEqual([1, 2, 4]);
  });
});
