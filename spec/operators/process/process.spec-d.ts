import { of, type Observable } from 'rxjs';
import { getSideOutput, outputTag, process, type Collector } from 'rxjs-datastream';
import { describe, expectTypeOf, it } from 'vitest';

const notes = outputTag<string>('notes');

describe('process', () => {
  it('infers its output from the result or from the collector', () => {
    expectTypeOf(of(1).pipe(process((n) => [n > 0]))).toEqualTypeOf<Observable<boolean>>();
    const main$ = of(1).pipe(process((n, _ctx, out: Collector<Date>) => out.collect(new Date(n))));
    expectTypeOf(main$).toEqualTypeOf<Observable<Date>>();
    expectTypeOf(main$.pipe(getSideOutput(notes))).toEqualTypeOf<Observable<string>>();
  });

  it('refuses a side output of the wrong type, and timers', () => {
    // @ts-expect-error the tag is for strings
    of(1).pipe(process((n, ctx) => ctx.output(notes, n)));
    // @ts-expect-error timers need a key
    of(1).pipe(process((n, ctx) => ctx.timerService.registerEventTimeTimer(n)));
  });
});
