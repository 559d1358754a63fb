import { of } from 'rxjs';
import {
  assignTimestamps,
  fromStreamElements,
  record,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

describe('assignTimestamps', () => {
  it(
    'follows each record that raises the latest time with a watermark',
    marbles((m) => {
      const source = m.cold('a----b-c----|', { a: 10, b: 7, c: 20 });
      const expected = '     (aA)-b-(cC)-(Z|)';
      const result = source.pipe(assignTimestamps(0, { maxOutOfOrderness: 5 }), toStreamElements());
      m.expect(result).toBeObservable(expected, {
        a: record(10, 10),
        A: watermark(4),
        b: record(7, 7),
        c: record(20, 20),
        C: watermark(14),
        Z: watermark(Infinity),
      });
      m.expect(source).toHaveSubscriptions('^-----------!');
    }),
  );

  it('replaces the time that the stream had, except for the final watermark', () => {
    const source = of(
      record(1, 500),
      watermark(900),
      { kind: 'idle' },
      watermark(Infinity),
      record(2, 600),
    );
    const result = source.pipe(fromStreamElements(), assignTimestamps(0), toStreamElements());
    expect(collect(result)).toEqual([
      record(1, 1),
      watermark(0),
      watermark(Infinity),
      record(2, 2),
    ]);
  });

  it.each([
    [new Date(1500), 1500],
    ['1970-01-01T00:00:01.500Z', 1500],
    ['1970-01-01T01:00:01+01:00', 1000],
    ['1970-01-01T00:00-0130', 5_400_000],
    ['1970-01-01 02:00:00+02', 0],
    [-0.5, -0.5],
  ])('reads %o as %d', (time, expected) => {
    const [first] = collect(of({ time }).pipe(assignTimestamps('time'), toStreamElements()));
    expect(first.timestamp).toBe(expected);
  });

  it.each([
    [NaN, 'NaN'],
    [undefined, 'undefined'],
    [null, 'null'],
    [Infinity, 'Infinity'],
    [new Date(NaN), 'Invalid Date'],
    ['2024-05-01T12:00:00', '"2024-05-01T12:00:00"'],
    ['2024-05-01', '"2024-05-01"'],
    ['2023-02-29T00:00:00Z', '"2023-02-29T00:00:00Z"'],
    ['1700000000000', '"1700000000000"'],
  ])('refuses %o and shows it', (time, shown) => {
    expect(errorOf(of({ time }).pipe(assignTimestamps('time')))).toMatchObject({
      code: 'INVALID_TIMESTAMP',
      message: expect.stringContaining(`is ${shown}.`),
    });
  });

  it('refuses a negative, misspelt or unreadable option', () => {
    expect(() => assignTimestamps('t', { maxOutOfOrderness: -1 })).toThrow(/zero or more/);
    expect(() => assignTimestamps('t', { maxOutOfOrderness: '5 sec' })).toThrow(/"5 sec"/);
    expect(() => assignTimestamps('t', { maxOutOfOrder: 1 })).toThrow(/"maxOutOfOrder"/);
  });

  it('refuses a generator that would save its state and never get it back', () => {
    const generator = () => ({ onEvent() {}, snapshotState: () => 1 });
    expect(errorOf(of(1).pipe(assignTimestamps(0, { generator })))).toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('restoreState'),
    });
  });
});
