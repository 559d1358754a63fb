import fc from 'fast-check';
import { from, groupBy, map, mergeAll, mergeMap, of, take, toArray } from 'rxjs';
import { assignTimestamps, keyBy, record, toStreamElements, watermark } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

const lower = (letter: string) => letter.toLowerCase();
const listed = mergeMap((group) =>
  group.pipe(
    toArray(),
    map((values) => [group.key, values.length]),
  ),
);
const sizes = (values: unknown[], ...selectors: unknown[]) =>
  collect(from(values).pipe(keyBy(...selectors), listed));
const sizesOfKeys = (...keys: unknown[]) => sizes(keys, (key) => key);

describe('keyBy', () => {
  it(
    'emits a group for each key',
    marbles((m) => {
      const source = m.cold('-a-b-A-|');
      const groups = { a: m.cold('a---A-|'), b: m.cold('b---|') };
      m.expect(source.pipe(keyBy(lower))).toBeObservable('-a-b---|', groups);
      m.expect(source).toHaveSubscriptions('^------!');
    }),
  );

  it(
    'fails its groups with the source',
    marbles((m) => {
      const source = m.cold('-a-#');
      m.expect(source.pipe(keyBy(lower))).toBeObservable('-a-#', { a: m.cold('a-#') });
      m.expect(source).toHaveSubscriptions('^--!');
    }),
  );

  it(
    'keeps the source for as long as a group is read',
    marbles((m) => {
      const source = m.cold('-a-b-A-a-|');
      m.expect(source.pipe(keyBy(lower), take(1), mergeMap(take(2)))).toBeObservable('-a---(A|)');
      m.expect(source).toHaveSubscriptions('^----!');
    }),
  );

  it('equals groupBy', () => {
    const limit = fc.integer({ min: 1, max: 6 });
    fc.assert(
      fc.property(fc.array(fc.nat(20)), limit, limit, (values, groups, each) => {
        const run = (grouping) =>
          collect(
            from(values).pipe(
              grouping((n) => n % 4),
              take(groups),
              mergeMap((group) =>
                group.pipe(
                  take(each),
                  toArray(),
                  map((all) => [group.key, all]),
                ),
              ),
            ),
          );
        expect(run(keyBy)).toEqual(run(groupBy));
      }),
    );
  });

  it('keeps event time through mergeAll', () => {
    const merged = of(5, 6).pipe(assignTimestamps(0), keyBy(0), mergeAll(), toStreamElements());
    expect(collect(merged)).toEqual([
      record(5, 5),
      watermark(4),
      record(6, 6),
      watermark(5),
      watermark(Infinity),
    ]);
  });

  it('selects by name, path, position and several of them', () => {
    const rows = [
      { id: 'a', at: [1, 2] },
      { id: 'a', at: [1, 3] },
      { id: 'a', at: [1, 2] },
    ];
    expect(sizes(rows, 'id')).toEqual([['a', 3]]);
    expect(sizes(rows, 'at.1')).toEqual([
      [2, 2],
      [3, 1],
    ]);
    expect(
      sizes(
        rows.map(({ at }) => at),
        0,
      ),
    ).toEqual([[1, 3]]);
    expect(sizes(rows, 'id', ({ at }) => at[1])).toEqual([
      [['a', 2], 2],
      [['a', 3], 1],
    ]);
  });
});

describe('keys', () => {
  it('of different types differ', () => {
    const keys = [1, '1', 1n, true, 'true', new Date(1)];
    expect(sizesOfKeys(...keys, ...keys)).toEqual(keys.map((key) => [key, 2]));
  });

  it('are one for NaN, for both zeros and for equal Dates', () => {
    expect(sizesOfKeys(NaN, NaN, 0, -0, new Date(5), new Date(5))).toEqual([
      [NaN, 2],
      [0, 2],
      [new Date(5), 2],
    ]);
  });

  it('are compared part by part in a tuple', () => {
    const rows = [
      ['a,b', 'c'],
      ['a', 'b,c'],
      [NaN, 0],
      [NaN, -0],
      [1, 1],
      ['1', 1],
    ];
    expect(sizes(rows, 0, 1).map(([, size]) => size)).toEqual([1, 1, 2, 1, 1]);
  });

  it('use equals when hash codes collide', () => {
    class Name {
      constructor(readonly text: string) {}
      hashCode() {
        return 7;
      }
      equals(other: Name) {
        return lower(other.text) === lower(this.text);
      }
    }
    expect(sizes(['a', 'b', 'A'], (text) => new Name(text))).toEqual([
      [new Name('a'), 2],
      [new Name('b'), 1],
    ]);
  });

  it.each([[[1, 2]], [{ id: 1 }], [null], [undefined], [Symbol('key')], [new Date(NaN)]])(
    'cannot be %o',
    (key) => {
      const error = {
        code: 'INVALID_KEY',
        operator: 'keyBy',
        message: expect.stringMatching(/field "key" is .*keyBy\(a, b\)/),
      };
      expect(errorOf(of({ key }).pipe(keyBy('key')))).toMatchObject(error);
      expect(errorOf(of({ id: 1, key }).pipe(keyBy('id', 'key')))).toMatchObject(error);
    },
  );

  it('need a selector', () => {
    expect(() => keyBy()).toThrow('keyBy: give a field or a function');
    expect(() => keyBy(['a', 'b'])).toThrow('the selector must be a field or a function');
  });
});
