import { EMPTY, of, type Observable } from 'rxjs';
import { iterate, map } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

it('infers the loop from the input and the result from the output', () => {
  const result = of(1).pipe(
    iterate((loop$) => {
      expectTypeOf(loop$).toEqualTypeOf<Observable<number>>();
      return { feedback: EMPTY, output: loop$.pipe(map(String)) };
    }),
  );
  expectTypeOf(result).toEqualTypeOf<Observable<string>>();
});

it('refuses misuse', () => {
  // @ts-expect-error: feedback has the input's type
  of(1).pipe(iterate((loop$) => ({ feedback: of('a'), output: loop$ })));
  // @ts-expect-error: no feedback
  of(1).pipe(iterate((loop$) => ({ output: loop$ })));
  // @ts-expect-error: not a duration
  of(1).pipe(iterate((loop$) => ({ feedback: EMPTY, output: loop$ }), { maxWait: 'soon' }));
});
