import { of, type Observable } from 'rxjs';
import {
  coFlatMap,
  coMap,
  connect,
  coProcess,
  fromStreamElements,
  record,
  toStreamElements,
  union,
  watermark,
  type StreamElement,
} from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

it('union gives the union of the types', () => {
  expectTypeOf(of(1).pipe(union(of('a'), of(true)))).toEqualTypeOf<
    Observable<number | string | boolean>
  >();
});

it('the functions after connect each know their input', () => {
  const both$ = of(1).pipe(connect(of('a')));
  expectTypeOf(
    both$.pipe(coMap({ map1: (n) => n.toFixed(), map2: (s) => s.length })),
  ).toEqualTypeOf<Observable<string | number>>();
  expectTypeOf(
    both$.pipe(coFlatMap({ flatMap1: (n) => [n], flatMap2: (s) => [s.length] })),
  ).toEqualTypeOf<Observable<number>>();
  expectTypeOf(
    both$.pipe(coProcess({ processElement1: (n) => [n], processElement2: (s) => [s.length] })),
  ).toEqualTypeOf<Observable<number>>();
  // @ts-expect-error coMap needs connect
  of(1).pipe(coMap({ map1: String, map2: String }));
});

it('stream elements keep the type of their records', () => {
  const values$ = of(record('a', 1), watermark(1)).pipe(fromStreamElements());
  expectTypeOf(values$).toEqualTypeOf<Observable<string>>();
  expectTypeOf(values$.pipe(toStreamElements())).toEqualTypeOf<Observable<StreamElement<string>>>();
});
