import fc from 'fast-check';
import { from, of } from 'rxjs';
import {
  assignTimestamps,
  fromStreamElements,
  getSideOutput,
  outputTag,
  record,
  sortByEventTime,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';

describe('sortByEventTime', () => {
  it('puts 3, 1, 2 in order', () => {
    const source = of(3, 1, 2).pipe(assignTimestamps(0, { maxOutOfOrderness: 2 }));
    expect(collect(source.pipe(sortByEventTime()))).toEqual([1, 2, 3]);
  });

  it('emits a record, with its timestamp, just before the watermark that reaches it', () => {
    const source = of(record('c', 6), record('b', 5), record('a', 1), watermark(5));
    const result = source.pipe(fromStreamElements(), sortByEventTime(), toStreamElements());
    expect(collect(result)).toEqual([
      record('a', 1),
      record('b', 5),
      watermark(5),
      record('c', 6),
      watermark(Infinity),
    ]);
  });

  it('is a stable sort of the records that are on time, and reports the others', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(20), { size: 'medium' }), fc.nat(20), (times, disorder) => {
        const rows = times.map((time, id) => ({ time, id }));
        const isLate = ({ time, id }) => time < Math.max(...times.slice(0, id)) - disorder;
        const late: unknown[] = [];
        const result = from(rows).pipe(
          assignTimestamps('time', { maxOutOfOrderness: disorder }),
          sortByEventTime({ onLate: (row) => late.push(row) }),
        );
        const onTime = rows.filter((row) => !isLate(row));
        expect(collect(result)).toEqual(onTime.sort((a, b) => a.time - b.time));
        expect(late).toEqual(rows.filter(isLate));
      }),
    );
  });

  it('sends late records to lateOutput', () => {
    const lateOutput = outputTag<number>('late');
    const sorted = of(5, 4, 5).pipe(assignTimestamps(0), sortByEventTime({ lateOutput }));
    expect(collect(sorted.pipe(getSideOutput(lateOutput)))).toEqual([4]);
  });

  it('fails past its buffer limit, and not at it', () => {
    const source = of(1, 1, 1).pipe(assignTimestamps(0));
    expect(collect(source.pipe(sortByEventTime({ maxBuffered: 3 })))).toHaveLength(3);
    expect(errorOf(source.pipe(sortByEventTime({ maxBuffered: 2 })))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });

  it('needs timestamps', () => {
    expect(errorOf(of(1).pipe(sortByEventTime()))).toMatchObject({ code: 'MISSING_TIMESTAMP' });
  });
});
