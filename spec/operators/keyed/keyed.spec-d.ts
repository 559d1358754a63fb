import {
  distinctUntilKeyChanged,
  groupBy,
  map,
  mergeMap,
  of,
  pairwise,
  scan,
  Observable,
} from 'rxjs';
import { keyBy, perKey, type KeyGroup } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

interface Visit {
  readonly user: string;
  readonly page?: number;
  readonly day: Date;
  readonly place: { readonly city: string };
  readonly tags: string[];
}
type Keyed<K> = Observable<KeyGroup<K, Visit>>;
const visits$ = new Observable<Visit>();

it('infers the key', () => {
  expectTypeOf(visits$.pipe(keyBy('user'))).toEqualTypeOf<Keyed<string>>();
  expectTypeOf(visits$.pipe(keyBy('page'))).toEqualTypeOf<Keyed<number>>();
  expectTypeOf(visits$.pipe(keyBy('day'))).toEqualTypeOf<Keyed<Date>>();
  expectTypeOf(visits$.pipe(keyBy('place.city'))).toEqualTypeOf<Keyed<string>>();
  expectTypeOf(visits$.pipe(keyBy((visit) => visit.tags.length))).toEqualTypeOf<Keyed<number>>();
  expectTypeOf(new Observable<[string, number]>().pipe(keyBy(1))).toEqualTypeOf<
    Observable<KeyGroup<number, [string, number]>>
  >();
});

it('infers a tuple key from fields and functions', () => {
  expectTypeOf(visits$.pipe(keyBy('user', 'day'))).toEqualTypeOf<Keyed<readonly [string, Date]>>();
  expectTypeOf(visits$.pipe(keyBy('user', (visit) => visit.tags.length))).toEqualTypeOf<
    Keyed<readonly [string, number]>
  >();
});

it('takes objects with hashCode and equals', () => {
  class Id {
    hashCode(): number {
      return 0;
    }
    equals(other: Id): boolean {
      return other === this;
    }
  }
  expectTypeOf(visits$.pipe(keyBy(() => new Id()))).toEqualTypeOf<Keyed<Id>>();
});

it('refuses what is not a key', () => {
  // @ts-expect-error: misspelt
  visits$.pipe(keyBy('usr'));
  // @ts-expect-error: misspelt
  visits$.pipe(keyBy('user', 'dya'));
  // @ts-expect-error: an object
  visits$.pipe(keyBy('place'));
  // @ts-expect-error: an array
  visits$.pipe(keyBy((visit) => [visit.user, visit.day]));
  // @ts-expect-error: may be undefined
  visits$.pipe(keyBy((visit) => visit.page));
  // @ts-expect-error: no selector
  visits$.pipe(keyBy());
});

it('gives RxJS a GroupedObservable', () => {
  const pairs$ = visits$.pipe(
    keyBy('user'),
    mergeMap((group) => group.pipe(map(({ day }) => ({ key: group.key, day })))),
  );
  expectTypeOf(pairs$).toEqualTypeOf<Observable<{ key: string; day: Date }>>();
});

it('infers through perKey', () => {
  const keyed$ = visits$.pipe(keyBy('user'));
  expectTypeOf(keyed$.pipe(perKey(distinctUntilKeyChanged('page')))).toEqualTypeOf<
    Observable<Visit>
  >();
  expectTypeOf(keyed$.pipe(perKey(pairwise()))).toEqualTypeOf<Observable<[Visit, Visit]>>();
  expectTypeOf(keyed$.pipe(perKey(scan((n, visit) => n + visit.tags.length, 0)))).toEqualTypeOf<
    Observable<number>
  >();
  expectTypeOf(keyed$.pipe(perKey((group) => group.pipe(map(() => group.key))))).toEqualTypeOf<
    Observable<string>
  >();
  expectTypeOf(
    of(1).pipe(
      groupBy((n) => n % 2),
      perKey(pairwise()),
    ),
  ).toEqualTypeOf<Observable<[number, number]>>();
  // @ts-expect-error: no keyBy
  visits$.pipe(perKey(pairwise()));
  // @ts-expect-error: not a duration
  keyed$.pipe(perKey(pairwise(), { ttl: 'soon' }));
});
