import { of, Observable } from 'rxjs';
import { filter, flatMap, map, project, type Collector } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

it('infers map from a function or a function object', () => {
  expectTypeOf(of(1).pipe(map((n) => n.toFixed()))).toEqualTypeOf<Observable<string>>();
  expectTypeOf(of(1).pipe(map({ open() {}, map: (n) => n > 0 }))).toEqualTypeOf<
    Observable<boolean>
  >();
  class Length {
    map(word: string): number {
      return word.length;
    }
  }
  expectTypeOf(of('a').pipe(map(new Length()))).toEqualTypeOf<Observable<number>>();
  // @ts-expect-error: takes strings
  of(1).pipe(map(new Length()));
  // @ts-expect-error: the method has another name
  of(1).pipe(map({ filter: () => true }));
});

it('narrows by a type guard', () => {
  const mixed$ = new Observable<string | number>();
  expectTypeOf(mixed$.pipe(filter((x) => typeof x === 'string'))).toEqualTypeOf<
    Observable<string>
  >();
  expectTypeOf(mixed$.pipe(filter({ filter: (x): x is number => x === 1 }))).toEqualTypeOf<
    Observable<number>
  >();
  expectTypeOf(of(1).pipe(filter((n) => n > 0))).toEqualTypeOf<Observable<number>>();
  expectTypeOf(of(1).pipe(filter({ filter: (n) => n > 0 }))).toEqualTypeOf<Observable<number>>();
  // @ts-expect-error: a promise is always truthy
  of(1).pipe(filter(async () => false));
});

it('infers flatMap from the iterable or the collector', () => {
  expectTypeOf(of('a b').pipe(flatMap((line) => line.split(' ')))).toEqualTypeOf<
    Observable<string>
  >();
  expectTypeOf(of(1).pipe(flatMap((n) => (n > 0 ? [n] : [])))).toEqualTypeOf<Observable<number>>();
  expectTypeOf(
    of(1).pipe(
      flatMap(function* (n) {
        yield n > 0;
      }),
    ),
  ).toEqualTypeOf<Observable<boolean>>();
  expectTypeOf(
    of(1).pipe(flatMap((n, out: Collector<string>) => out.collect(n.toFixed()))),
  ).toEqualTypeOf<Observable<string>>();
  // @ts-expect-error: not what the collector takes
  of(1).pipe(flatMap((n, out: Collector<string>) => out.collect(n)));
  // @ts-expect-error: asynchronous
  of(1).pipe(flatMap(async (n) => [n]));
});

it('types a projection as a tuple', () => {
  const rows$ = new Observable<[number, number, string, boolean]>();
  expectTypeOf(rows$.pipe(project(3, 2))).toEqualTypeOf<Observable<[boolean, string]>>();
  expectTypeOf(of([1, 10, 'A', 'B'] as const).pipe(project(3, 2))).toEqualTypeOf<
    Observable<['B', 'A']>
  >();
  expectTypeOf(of({ id: 'a', at: { floor: 2 } }).pipe(project('at.floor', 'id'))).toEqualTypeOf<
    Observable<[number, string]>
  >();
  // @ts-expect-error: past the end
  rows$.pipe(project(4));
  // @ts-expect-error: no fields
  rows$.pipe(project());
  // @ts-expect-error: misspelt
  of({ id: 'a' }).pipe(project('di'));
});
