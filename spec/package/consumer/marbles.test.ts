import { configure } from 'rxjs-marbles';
import { outputTag, sum, tumbling, windowAll } from 'rxjs-datastream';
import { eventTimeMarbles } from 'rxjs-datastream/testing';
import { expect, it } from 'vitest';

const { marbles } = configure({
  assertDeepEqual: (actual, expected) => expect(actual).toEqual(expected),
});
const values = { a: 1, b: 2, c: 4, d: 8, x: 3 };

it(
  "fires processing-time windows on the user's virtual clock",
  marbles((m) => {
    const source$ = m.cold('-a-b--c-----|', values);
    const totals$ = source$.pipe(windowAll(tumbling(5, { time: 'processing' })), sum(0));
    m.expect(totals$).toBeObservable('-----x----c-|', values);
  }),
);

it(
  'diverts a late record',
  marbles((m) => {
    const { cold, expectStream } = eventTimeMarbles(m.scheduler);
    const input = `
      records     a-b--c--d--|
      times       1 5  12 3
      watermarks     9`;
    const expected = `
      records     ---x-------(c|)
      side:late   --------d`;
    const lateOutput = outputTag<number>('late');
    const totals$ = cold(input, values).pipe(windowAll(tumbling(10), { lateOutput }), sum(0));
    expectStream(totals$).toBe(expected, values);
  }),
);
