import { from, of } from 'rxjs';
import { keyBy, max, maxBy, min, minBy, sum } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

const oneKey = keyBy(() => 'all');
const roll = (operator, ...values: unknown[]) => collect(from(values).pipe(oneKey, operator));
const reading = (id: string, timestamp: number, temperature: number) =>
  Object.freeze({ id, timestamp, temperature });
const readings = {
  a: reading('s1', 199, 35.8),
  b: reading('s6', 201, 15.4),
  c: reading('s1', 202, 6.7),
  d: reading('s1', 205, 38.1),
};

describe.each([
  ['sum', sum, reading('s1', 199, 42.5), reading('s1', 199, 80.6)],
  ['min', min, reading('s1', 199, 6.7), reading('s1', 199, 6.7)],
  ['max', max, readings.a, reading('s1', 199, 38.1)],
  ['minBy', minBy, readings.c, readings.c],
  ['maxBy', maxBy, readings.a, readings.d],
])('%s', (name, operator, c, d) => {
  it(
    "gives Flink's result for each sensor reading",
    marbles((m) => {
      const source = m.cold('-a-b-c-d-|', readings);
      m.expect(source.pipe(keyBy('id'), operator('temperature'))).toBeObservable('-a-b-c-d-|', {
        ...readings,
        c,
        d,
      });
      m.expect(source).toHaveSubscriptions('^--------!');
    }),
  );

  it.each([[{}], [{ n: null }], [{ n: '2' }], [{ n: 2n }], [{ n: [2] }], [null]])(
    'fails when %o follows a number',
    (bad) => {
      expect(errorOf(of({ n: 1 }, bad).pipe(oneKey, operator('n')))).toMatchObject({
        code: 'INVALID_FIELD',
        operator: name,
      });
    },
  );

  it('fails at a first record that lacks the field', () => {
    expect(errorOf(of({ m: 1 }).pipe(oneKey, operator('n'))).message).toMatch(
      /field "n" must be a number.*, but is missing in {"m":1}/,
    );
  });

  it('asks for keyBy', () => {
    expect(errorOf(of(1).pipe(operator(0))).message).toBe(
      `${name}: got 1. Put keyBy, window or windowAll before ${name}.`,
    );
  });

  it('needs a field', () => {
    expect(() => operator()).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT', operator: name }),
    );
  });
});

describe('sum', () => {
  it('takes position 0 for a bare number', () => {
    expect(
      collect(
        of(1, 2, 3, 4).pipe(
          keyBy((n) => n % 2),
          sum(0),
        ),
      ),
    ).toEqual([1, 2, 4, 6]);
    expect(errorOf(of(1).pipe(oneKey, sum(1)))).toMatchObject({ code: 'INVALID_FIELD' });
  });

  it('adds bigints exactly, and numbers as IEEE 754 does', () => {
    expect(roll(sum(0), 2n ** 63n, 1n)).toEqual([2n ** 63n, 2n ** 63n + 1n]);
    expect(roll(sum(0), -0, -0, 0, NaN, 1)).toEqual([-0, -0, 0, NaN, NaN]);
  });

  it('never joins strings', () => {
    expect(errorOf(of('1', '2').pipe(oneKey, sum(0))).message).toContain(
      'must be a number, but is "1"',
    );
  });
});

describe('order', () => {
  it('puts NaN above everything', () => {
    expect(roll(max(0), 1, NaN, Infinity)).toEqual([1, NaN, NaN]);
    expect(roll(min(0), NaN, Infinity, NaN)).toEqual([NaN, Infinity, Infinity]);
  });

  it('puts -0 below 0', () => {
    expect(roll(min(0), 0, -0, 0)).toEqual([0, -0, -0]);
    expect(roll(max(0), -0, 0, -0)).toEqual([-0, 0, 0]);
  });

  it('covers strings by code unit, booleans, bigints and Dates', () => {
    expect(roll(max(0), 'Z', 'a', '\uffff', '😀')).toEqual(['Z', 'a', '\uffff', '\uffff']);
    expect(roll(min(0), true, false, true)).toEqual([true, false, false]);
    expect(roll(max(0), 9n, 10n)).toEqual([9n, 10n]);
    expect(roll(min(0), new Date(2), new Date(1))).toEqual([new Date(2), new Date(1)]);
  });
});

describe.each([
  ['minBy', minBy],
  ['maxBy', maxBy],
])('a tie in %s', (_name, operator) => {
  it.each([1, NaN])('at %d goes to the first record, or on request the last', (n) => {
    const [a, b] = [{ n }, { n }];
    expect(roll(operator('n'), a, b)[1]).toBe(a);
    expect(
      roll(
        operator((x) => x.n, { first: false }),
        a,
        b,
      )[1],
    ).toBe(b);
  });

  it('is decided by a boolean', () => {
    expect(() => operator('n', { first: 'false' })).toThrow('first must be true or false');
    expect(() => operator('n', false)).toThrow('options must be an object');
  });
});
