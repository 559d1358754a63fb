import fc from 'fast-check';
import * as rx from 'rxjs';
import {
  filter,
  flatMap,
  fromStreamElements,
  map,
  project,
  record,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

const { from, of, take } = rx;
const timed = (operator) =>
  collect(
    of(record('a', 5), watermark(7), record('b')).pipe(
      fromStreamElements(),
      operator,
      toStreamElements(),
    ),
  );

describe('map', () => {
  it(
    'transforms each record',
    marbles((m) => {
      const source = m.cold('-a-b-|');
      m.expect(source.pipe(map((x) => x.toUpperCase()))).toBeObservable('-A-B-|');
      m.expect(source).toHaveSubscriptions('^----!');
    }),
  );

  it('keeps timestamps and watermarks', () => {
    expect(timed(map((x) => x + x))).toEqual([
      record('aa', 5),
      watermark(7),
      record('bb'),
      watermark(Infinity),
    ]);
  });

  it('passes only the record, so parseInt gets no radix', () => {
    expect(collect(of('10', '10', '10').pipe(map(parseInt)))).toEqual([10, 10, 10]);
  });
});

describe('filter', () => {
  it(
    'keeps what passes, until unsubscribed',
    marbles((m) => {
      const source = m.cold('-a-b-a-a-|');
      m.expect(source.pipe(filter((x) => x === 'a')), '^-----!').toBeObservable('-a---a');
      m.expect(source).toHaveSubscriptions('^-----!');
    }),
  );

  it('passes the watermarks of dropped records', () => {
    expect(timed(filter((x) => x === 'b'))).toEqual([
      watermark(7),
      record('b'),
      watermark(Infinity),
    ]);
  });
});

describe('flatMap', () => {
  it(
    'emits in the frame of the input',
    marbles((m) => {
      const source = m.cold('-a-----b-#');
      m.expect(source.pipe(flatMap((x) => (x === 'a' ? [x, x] : [])))).toBeObservable('-(aa)----#');
      m.expect(source).toHaveSubscriptions('^--------!');
    }),
  );

  it('gives collected and returned outputs the timestamp of the input', () => {
    const both = flatMap((x, out) => {
      out.collect(x);
      return new Set([x + x]);
    });
    expect(timed(both)).toEqual([
      record('a', 5),
      record('aa', 5),
      watermark(7),
      record('b'),
      record('bb'),
      watermark(Infinity),
    ]);
  });

  it('closes an endless generator when the subscriber leaves', () => {
    let isClosed = false;
    const countFrom = flatMap(function* (n: number) {
      try {
        for (;;) yield n++;
      } finally {
        isClosed = true;
      }
    });
    expect(collect(of(1).pipe(countFrom, take(3)))).toEqual([1, 2, 3]);
    expect(isClosed).toBe(true);
  });

  it.each([
    ['text', 'Wrap it in an array'],
    [Promise.resolve([1]), 'asyncMap'],
    [of(1), 'asyncMap'],
    [{ n: 1 }, 'out.collect'],
  ])('refuses a result that is not a list of outputs (%#)', (result, cure) => {
    expect(errorOf(of(1).pipe(flatMap(() => result)))).toMatchObject({
      code: 'INVALID_RESULT',
      operator: 'flatMap',
      message: expect.stringContaining(cure),
    });
  });
});

describe('project', () => {
  it(
    'picks positions in the order given',
    marbles((m) => {
      const source = m.cold('-a|', { a: [1, 10, 'A', 'B'] });
      m.expect(source.pipe(project(3, 2))).toBeObservable('-a|', { a: ['B', 'A'] });
      m.expect(source).toHaveSubscriptions('^-!');
    }),
  );

  it('picks names and paths, also those that hold null or undefined', () => {
    const row = { at: { floor: 2 }, none: null, unset: undefined, 'a.b': undefined };
    expect(collect(of(row).pipe(project('at.floor', 'none', 'unset', 'a.b')))).toEqual([
      [2, null, undefined, undefined],
    ]);
  });

  it('keeps timestamps', () => {
    expect(timed(project(0, 0))[0]).toEqual(record(['a', 'a'], 5));
  });

  it.each([
    [[1], 1],
    [{ a: null }, 'a.b'],
    [null, 'a'],
    ['text', 1],
  ])('fails when %j lacks %j', (row, field) => {
    expect(errorOf(of(row).pipe(project(field)))).toMatchObject({
      code: 'INVALID_FIELD',
      operator: 'project',
    });
  });

  it.each([[[]], [[-1]], [[0.5]], [['']], [['a..b']], [[() => 1]]])(
    'refuses the fields %j',
    (fields) => {
      expect(() => project(...fields)).toThrow(/^project: the fields? must be/);
    },
  );
});

it('map, filter and flatMap equal their RxJS counterparts', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer()),
      fc.func(fc.integer()),
      fc.func(fc.boolean()),
      fc.func(fc.array(fc.integer())),
      (values, f, p, g) => {
        const ours = from(values).pipe(
          map(f),
          filter(p),
          flatMap((n) => g(n)),
        );
        const plain = from(values).pipe(
          rx.map((n) => f(n)),
          rx.filter((n) => p(n)),
          rx.mergeMap((n) => g(n)),
        );
        expect(collect(ours)).toEqual(collect(plain));
      },
    ),
  );
});
