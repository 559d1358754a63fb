import fc from 'fast-check';
import {
  count,
  debounceTime,
  delay,
  distinctUntilChanged,
  from,
  groupBy,
  identity,
  map,
  mergeMap,
  of,
  pairwise,
  pipe,
  scan,
  startWith,
  take,
  tap,
  throwError,
  toArray,
} from 'rxjs';
import {
  assignTimestamps,
  keyBy,
  perKey,
  record,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

const byLetter = keyBy((letter: string) => letter.toLowerCase());
const counted = scan((n: number) => n + 1, 0);

describe('perKey', () => {
  it(
    'runs the operator once for each key',
    marbles((m) => {
      const source = m.cold('-abA------|');
      m.expect(source.pipe(byLetter, perKey(debounceTime(3)))).toBeObservable('-----bA---|');
      m.expect(source).toHaveSubscriptions('^---------!');
    }),
  );

  it(
    'completes after the last key has',
    marbles((m) => {
      const source = m.cold('-ab|');
      m.expect(source.pipe(byLetter, perKey(delay(4)))).toBeObservable('-----a(b|)');
      m.expect(source).toHaveSubscriptions('^--!');
    }),
  );

  it(
    'stops every key when one fails',
    marbles((m) => {
      const source = m.cold('-a-b-a-|');
      const failOnB = perKey((group) =>
        group.key === 'b' ? throwError(() => 'error') : group.pipe(delay(3)),
      );
      m.expect(source.pipe(byLetter, failOnB)).toBeObservable('---#');
      m.expect(source).toHaveSubscriptions('^--!');
    }),
  );

  it(
    'starts a key afresh once it has been idle',
    marbles((m) => {
      const source = m.cold('a--a--a---a-|');
      m.expect(
        source.pipe(byLetter, perKey(pipe(counted, map(String)), { ttl: 4 })),
      ).toBeObservable('1--2--3---1-|');
      m.expect(source).toHaveSubscriptions('^-----------!');
    }),
  );

  it(
    'completes the stream of an idle key',
    marbles((m) => {
      const source = m.cold('aba-------b|');
      m.expect(
        source.pipe(byLetter, perKey(pipe(count(), map(String)), { ttl: '4ms' })),
      ).toBeObservable('-----12----(1|)');
    }),
  );

  it('equals groupBy and mergeMap, fused or not', () => {
    const operator = fc.constantFrom(
      identity,
      counted,
      pairwise(),
      take(2),
      toArray(),
      startWith(-1),
      distinctUntilChanged(),
    );
    fc.assert(
      fc.property(fc.array(fc.nat(9)), operator, (values, inner) => {
        const key = (n: number) => n % 3;
        const expected = collect(
          from(values).pipe(
            groupBy(key),
            mergeMap((group) => inner(group)),
          ),
        );
        for (const grouping of [keyBy(key), pipe(keyBy(key), tap({})), groupBy(key)]) {
          expect(collect(from(values).pipe(grouping, perKey(inner)))).toEqual(expected);
        }
      }),
    );
  });

  it('gives outputs the timestamp of the record that caused them', () => {
    const result = of(5, 6).pipe(
      assignTimestamps(0),
      keyBy(() => 'all'),
      perKey(startWith(0)),
      toStreamElements(),
    );
    expect(collect(result)).toEqual([
      record(0, 5),
      record(5, 5),
      watermark(4),
      record(6, 6),
      watermark(5),
      watermark(Infinity),
    ]);
  });

  it('names the cure for misuse', () => {
    expect(errorOf(of(1).pipe(perKey(identity))).message).toBe(
      'perKey: got 1. Put keyBy before perKey.',
    );
    expect(
      errorOf(
        of('a').pipe(
          byLetter,
          perKey(() => 1),
        ),
      ).message,
    ).toContain('must be an Observable');
    expect(() => perKey(identity, { ttl: 0 })).toThrow('perKey: ttl');
    expect(() => perKey(identity, { idle: 1 })).toThrow('one of ttl, scheduler');
  });
});
