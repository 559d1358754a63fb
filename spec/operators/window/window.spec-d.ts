import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  apply,
  assignTimestamps,
  calendar,
  countTrigger,
  countWindow,
  countWindowAll,
  deltaEvictor,
  deltaTrigger,
  globalWindow,
  keyBy,
  outputTag,
  processingTimeoutTrigger,
  purgingTrigger,
  session,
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

  it('count with or without a slide and options', () => {
    type Panes = Observable<Pane<string, Reading>>;
    expectTypeOf(
      readings$.pipe(keyBy('id'), countWindow(3, 1, { flush: true })),
    ).toEqualTypeOf<Panes>();
    expectTypeOf(
      readings$.pipe(keyBy('id'), countWindow(3, { flush: true })),
    ).toEqualTypeOf<Panes>();
    expectTypeOf(readings$.pipe(countWindowAll(3), sum('temperature'))).toEqualTypeOf<
      Observable<Reading>
    >();
  });

  it('tell gaps, triggers and evictors the type of the records', () => {
    const sessions$ = readings$.pipe(
      keyBy('id'),
      window(session((r) => (r.isValid ? '1m' : '5s'))),
    );
    expectTypeOf(sessions$).toEqualTypeOf<Observable<Pane<string, Reading>>>();
    const changes$ = readings$.pipe(
      keyBy('id'),
      window(globalWindow(), {
        trigger: purgingTrigger(deltaTrigger(1, (a, b) => b.temperature - a.temperature)),
        evictor: deltaEvictor(1, (a, b) => b.temperature - a.temperature),
      }),
    );
    expectTypeOf(changes$).toEqualTypeOf<Observable<Pane<string, Reading>>>();
    const trigger = purgingTrigger(processingTimeoutTrigger(countTrigger(3), '1s'));
    expectTypeOf(readings$.pipe(windowAll(globalWindow(), { trigger }))).toEqualTypeOf<
      Observable<Pane<undefined, Reading>>
    >();
  });

  it('refuse misuse', () => {
    // @ts-expect-error countWindow needs keyBy
    readings$.pipe(countWindow(3));
    // @ts-expect-error not a calendar unit
    calendar('fortnight');
    // @ts-expect-error the gap is read from another type of record
    readings$.pipe(windowAll(session((word: string) => word.length)));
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
