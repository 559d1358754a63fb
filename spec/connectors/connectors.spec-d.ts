import { of, type Observable } from 'rxjs';
import { addSink, addSource, fromCollection, print } from 'rxjs-datastream';
import { readTextFile, socketTextStream, writeAsText, writeToSocket } from 'rxjs-datastream/node';
import { expectTypeOf, it } from 'vitest';

declare const lines: AsyncIterable<string>;

it('infers the records of a source', () => {
  expectTypeOf(fromCollection([1, 2])).toEqualTypeOf<Observable<number>>();
  expectTypeOf(fromCollection(lines)).toEqualTypeOf<Observable<string>>();
  expectTypeOf(fromCollection(new ReadableStream<Date>())).toEqualTypeOf<Observable<Date>>();
  expectTypeOf(addSource<number>((ctx) => ctx.collect(1))).toEqualTypeOf<Observable<number>>();
  expectTypeOf(readTextFile('a')).toEqualTypeOf<Observable<string>>();
  expectTypeOf(socketTextStream('localhost', 1)).toEqualTypeOf<Observable<string>>();
});

it('keeps the type of records through sinks', () => {
  const written$ = of(1).pipe(
    addSink((n) => expectTypeOf(n).toEqualTypeOf<number>()),
    addSink({ invoke: async (n) => expectTypeOf(n).toEqualTypeOf<number>() }),
    print(),
    writeAsText('a'),
    writeToSocket('localhost', 1),
  );
  expectTypeOf(written$).toEqualTypeOf<Observable<number>>();
});

it('refuses misuse', () => {
  // @ts-expect-error A promise is no collection.
  fromCollection(Promise.resolve([1]));
  // @ts-expect-error The source emits numbers.
  addSource<number>((ctx) => ctx.collect('1'));
  // @ts-expect-error The sink takes strings.
  of(1).pipe(addSink((text: string) => text));
  // @ts-expect-error There is no such mode.
  writeAsText('a', { mode: 'replace' });
});
