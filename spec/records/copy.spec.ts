import { from, of } from 'rxjs';
import { fold, keyBy, sum } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../support/collect';

const oneKey = keyBy(() => 'all');
const doubled = (value: unknown, field: string | number) =>
  collect(from([value, value]).pipe(oneKey, sum(field)))[1];
const copyOf = (seed: unknown) =>
  collect(
    of(1).pipe(
      oneKey,
      fold(seed, (held) => held),
    ),
  )[0];

class Money {
  constructor(public cents: number) {}
  get euros() {
    return this.cents / 100;
  }
}

describe('the record that sum emits', () => {
  it('is a copy along the path, and shares the rest', () => {
    const row = { a: { pair: ['x', 1] }, other: {} };
    const result = doubled(row, 'a.pair.1');
    expect(result).toStrictEqual({ a: { pair: ['x', 2] }, other: {} });
    expect(result.other).toBe(row.other);
    expect(row.a.pair).toEqual(['x', 1]);
  });

  it('keeps its class at every level', () => {
    expect(doubled(Object.freeze(new Money(100)), 'cents')).toStrictEqual(new Money(200));
    expect(doubled({ price: new Money(100) }, 'price.cents').price.euros).toBe(2);
    expect(doubled(Object.freeze(['a', 1]), 1)).toStrictEqual(['a', 2]);
    expect(Object.getPrototypeOf(doubled({ __proto__: null, n: 1 }, 'n'))).toBeNull();
  });

  it('can be a typed array', () => {
    const row = Float64Array.of(1, 2);
    expect([doubled(row, 1), row]).toStrictEqual([Float64Array.of(1, 4), Float64Array.of(1, 2)]);
  });

  it('prefers a name with a dot to the path', () => {
    expect(doubled({ 'a.b': 1, a: { b: 10 } }, 'a.b')).toEqual({ 'a.b': 2, a: { b: 10 } });
  });

  it('is written through a setter without reaching the input', () => {
    class Row {
      cells = { n: 1 };
      get n() {
        return this.cells.n;
      }
      set n(value) {
        this.cells.n = value;
      }
    }
    const row = new Row();
    expect([doubled(row, 'n').n, row.n]).toEqual([2, 1]);
  });

  it('is a clear error where the field cannot be set', () => {
    class Sealed {
      #n = 1;
      get n() {
        return this.#n;
      }
      set n(value) {
        this.#n = value;
      }
    }
    for (const [row, field] of [
      [new Money(1), 'euros'],
      [new Sealed(), 'n'],
      [/a/, 'source.length'],
    ]) {
      expect(errorOf(of(row).pipe(oneKey, sum(field)))).toMatchObject({
        code: 'INVALID_FIELD',
        message: expect.stringContaining('Use reduce or aggregate'),
      });
    }
  });
});

describe('the copy of a seed', () => {
  it.each([
    [new Money(1)],
    [[1]],
    [new Map([['a', [1]]])],
    [new Set([1])],
    [new Date(5)],
    [Uint8Array.of(1)],
  ])('of %o is equal and separate', (part) => {
    const copy = copyOf({ part });
    expect(copy.part).toStrictEqual(part);
    expect(copy.part).not.toBe(part);
  });

  it('keeps cycles, and copies the values of a Map', () => {
    const seed = { lists: new Map([['a', [1]]]), self: {} };
    seed.self = seed;
    const copy = copyOf(seed);
    expect(copy.self).toBe(copy);
    expect(copy.lists.get('a')).not.toBe(seed.lists.get('a'));
  });

  it.each([[/a/], [new URL('file:///a')], [new Error('a')], [Promise.resolve()]])(
    'shares a built-in that cannot be copied (%#)',
    (part) => {
      expect(copyOf({ part }).part).toBe(part);
    },
  );
});
