import type { Observable } from 'rxjs';
import { assignTimestamps, outputTag, sortByEventTime } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

interface Row {
  time: number;
  endsBatch: boolean;
}

declare const rows$: Observable<Row>;

it('tells callbacks what the record is, and keeps its type', () => {
  const result$ = rows$.pipe(
    assignTimestamps('time', {
      generator: () => ({ onEvent: (row) => expectTypeOf(row).toEqualTypeOf<Row>() }),
      maxFutureSkew: '1m',
      onFuture: (row) => expectTypeOf(row).toEqualTypeOf<Row>(),
    }),
    sortByEventTime({ onLate: (row) => expectTypeOf(row).toEqualTypeOf<Row>() }),
  );
  expectTypeOf(result$).toEqualTypeOf<Observable<Row>>();
});

it('refuses a tag of another type, and a generator that is not a factory', () => {
  // @ts-expect-error: the records are not strings
  rows$.pipe(assignTimestamps('time', { maxFutureSkew: 0, futureOutput: outputTag<string>('a') }));
  // @ts-expect-error: the records are not strings
  rows$.pipe(sortByEventTime({ lateOutput: outputTag<string>('a') }));
  // @ts-expect-error: subscriptions would share its state
  rows$.pipe(assignTimestamps('time', { generator: { onEvent() {} } }));
});
