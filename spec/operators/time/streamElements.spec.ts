import { of } from 'rxjs';
import { fromStreamElements, record, toStreamElements, watermark } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

describe('fromStreamElements and toStreamElements', () => {
  it(
    'undo each other',
    marbles((m) => {
      const values = {
        a: record('a', 1),
        b: record('b'),
        w: watermark(5),
        i: { kind: 'idle' },
        j: { kind: 'active' },
        z: watermark(Infinity),
      };
      const source = m.cold('a-w-i-j-b-z-|', values);
      m.expect(source.pipe(fromStreamElements(), toStreamElements())).toBeObservable(source);
    }),
  );

  it('ignore watermarks that do not rise, and wake on one that does', () => {
    const source = of(watermark(5), watermark(5), { kind: 'idle' }, watermark(3), watermark(6));
    expect(collect(source.pipe(fromStreamElements(), toStreamElements()))).toEqual([
      watermark(5),
      { kind: 'idle' },
      { kind: 'active' },
      watermark(6),
      watermark(Infinity),
    ]);
  });

  it('show a plain Observable as records without time', () => {
    expect(collect(of('a').pipe(toStreamElements()))).toEqual([record('a'), watermark(Infinity)]);
  });

  it.each([
    ['a', 'INVALID_RECORD'],
    [watermark(NaN), 'INVALID_TIMESTAMP'],
    [record('a', NaN), 'INVALID_TIMESTAMP'],
  ])('refuse %o', (element, code) => {
    expect(errorOf(of(element).pipe(fromStreamElements()))).toMatchObject({ code });
  });
});
