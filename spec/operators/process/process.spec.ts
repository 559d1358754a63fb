import { of, Subject, tap } from 'rxjs';
import {
  assignTimestamps,
  getSideOutput,
  map,
  outputTag,
  process,
  record,
  sortByEventTime,
  toStreamElements,
  union,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';

const odd = outputTag('odd');
const divertOdd = process((n, ctx, out) => (n % 2 ? ctx.output(odd, n) : out.collect(n)));

describe('process', () => {
  it(
    'knows the timestamp, the watermark and the clock',
    marbles((m) => {
      const source = m.cold('-a--b|', { a: 10, b: 7 });
      const result = source.pipe(
        assignTimestamps(0),
        process((_, { timestamp, timerService }) => [
          [timestamp, timerService.currentWatermark(), timerService.currentProcessingTime()],
        ]),
      );
      m.expect(result).toBeObservable('-a--b|', { a: [10, -Infinity, 1], b: [7, 9, 4] });
    }),
  );

  it('has no timers', () => {
    const result = of(1).pipe(process((_, ctx) => ctx.timerService.registerEventTimeTimer(5)));
    expect(errorOf(result).message).toMatch(/keyedProcess/);
  });

  it('fails when output comes after the call', () => {
    const source = new Subject();
    let kept;
    const { errors } = observe(source.pipe(process((_value, _ctx, out) => void (kept = out))));
    source.next(1);
    expect(() => kept.collect(2)).toThrow(/asyncMap/);
    expect(errors).toMatchObject([{ code: 'INVALID_STATE' }]);
  });
});

describe('getSideOutput', () => {
  it(
    'shares one subscription with the main output',
    marbles((m) => {
      const values = { a: 1, b: 2, c: 3 };
      const source = m.hot('-a-b-c-|', values);
      const main = source.pipe(divertOdd);
      const side = main.pipe(getSideOutput(odd));
      m.expect(main).toBeObservable('---b---|', values);
      m.expect(side).toBeObservable('-a---c-|', values);
      m.expect(source).toHaveSubscriptions('^------!');
    }),
  );

  it('has the timestamps and watermarks of its operator, and matches tags by id', () => {
    const side = of(1, 2).pipe(assignTimestamps(0), divertOdd, getSideOutput(outputTag('odd')));
    expect(collect(side.pipe(toStreamElements()))).toEqual([
      record(1, 1),
      watermark(0),
      watermark(1),
      watermark(Infinity),
    ]);
  });

  it('reads a synchronous source once when united with the main output', () => {
    const seen = vi.fn();
    const main = of(1, 2, 3).pipe(tap(seen), divertOdd);
    expect(
      collect(
        main.pipe(
          union(
            main.pipe(
              getSideOutput(odd),
              map((n) => -n),
            ),
          ),
        ),
      ),
    ).toEqual([-1, 2, -3]);
    expect(seen).toHaveBeenCalledTimes(3);
  });

  it('is refused after an operator that has only another tag as an option', () => {
    const sorted = of(1).pipe(sortByEventTime({ lateOutput: outputTag('late') }));
    expect(() => sorted.pipe(getSideOutput(odd))).toThrow(/cannot emit 'odd', only 'late'/);
  });

  it('is refused after an operator that cannot emit it', () => {
    expect(() => of(1).pipe(divertOdd, map(String), getSideOutput(odd))).toThrow(
      /cannot emit 'odd'/,
    );
  });
});
