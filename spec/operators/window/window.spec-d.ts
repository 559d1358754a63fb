import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  apply,
  assignTimestamps,
  keyBy,
  outputTag,
  sum,
  tumbling,
  window,
  windowAll,
  type Firing,
  type Pane,
  type TimeWindow,
} from 'rxjs-datastream';
import { describe, expectTypeOf, it } from 'vitest';

interface Reading {
  id: string;
  time: Date;
  temperature: number;
  isValid: boolean;
}
declare const readings$: Observable<Reading>;

describe('windows', () => {
  it('give panes of the key and the record', () => {
    expectTypeOf(readings$.pipe(keyBy('id'), window(tumbling('1m')))).toEqualTypeOf<
      Observable<Pane<string, Reading>>
    >();
    expectTypeOf(readings$.pipe(windowAll(tumbling('1m')), sum('temperature'))).toEqualTypeOf<
      Observable<Reading>
    >();
  });

  it('infer through apply and aggregate', () => {
    const windows$ = readings$.pipe(assignTimestamps('time'), keyBy('id'), window(tumbling('1m')));
    expectTypeOf(
      windows$.pipe(apply((key, { end }, values) => [key.length + end + values[0].temperature])),
    ).toEqualTypeOf<Observable<number>>();
    expectTypeOf(windows$.pipe(aggregate({ n: agg.count(), last: agg.max('time') }))).toEqualTypeOf<
      Observable<{
        readonly key: string;
        readonly window: TimeWindow;
        readonly firing: Firing;
        readonly value: { n: number; last: Date };
      }>
    >();
  });

  it('refuse misuse', () => {
    // @ts-expect-error window needs keyBy
    readings$.pipe(window(tumbling('1m')));
    // @ts-expect-error not a duration
    tumbling('1 minute');
    // @ts-expect-error not a time
    readings$.pipe(assignTimestamps('isValid'));
    // @ts-expect-error the late output has the records' type
    readings$.pipe(windowAll(tumbling('1m'), { lateOutput: outputTag<string>('late') }));
    const groups$ = readings$.pipe(keyBy('id'));
    // @ts-expect-error apply needs a window
    groups$.pipe(apply(() => []));
  });
});
