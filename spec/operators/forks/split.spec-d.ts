import { of, type Observable } from 'rxjs';
import { select, split } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

it('select knows the names that split gives', () => {
  const named$ = of(1).pipe(split((n) => (n % 2 ? 'odd' : ['even', 'round'])));
  expectTypeOf(named$.pipe(select('odd', 'round'))).toEqualTypeOf<Observable<number>>();
  // @ts-expect-error a misspelt name
  named$.pipe(select('od'));
});
