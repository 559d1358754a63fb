import { EMPTY, of, type Observable } from 'rxjs';
import { asyncMap } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

declare const numbers$: Observable<number>;

it('unwraps promises and Observables, and nothing else', () => {
  expectTypeOf(numbers$.pipe(asyncMap(async (n) => `${n}`))).toEqualTypeOf<Observable<string>>();
  expectTypeOf(numbers$.pipe(asyncMap((n) => of(n > 0)))).toEqualTypeOf<Observable<boolean>>();
  expectTypeOf(numbers$.pipe(asyncMap((n) => [n]))).toEqualTypeOf<Observable<number[]>>();
  expectTypeOf(numbers$.pipe(asyncMap({ asyncMap: async (n) => n }))).toEqualTypeOf<
    Observable<number>
  >();
});

it('adds the type of the fallback', () => {
  const orNull = numbers$.pipe(
    asyncMap(async (n) => `${n}`, { timeout: 5, onTimeout: () => null }),
  );
  expectTypeOf(orNull).toEqualTypeOf<Observable<string | null>>();
  const orNothing = numbers$.pipe(asyncMap(async (n) => n, { timeout: 5, onTimeout: () => EMPTY }));
  expectTypeOf(orNothing).toEqualTypeOf<Observable<number>>();
});

it('types the results that a retry looks at', () => {
  numbers$.pipe(
    asyncMap(async (n) => `${n}`, {
      retry: { count: 1, ifResults: ([text]) => text.length === 0 },
    }),
  );
  // @ts-expect-error: a retry needs a count
  numbers$.pipe(asyncMap(async (n) => n, { retry: { delay: '1s' } }));
});
