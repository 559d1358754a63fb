import fc from 'fast-check';
import * as rx from 'rxjs';
import {
  assignTimestamps,
  fromStreamElements,
  keyBy,
  record,
  toStreamElements,
  tumbling,
  watermark,
  windowAll,
  type StreamElement,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, observe } from '../support/collect';
import { rxOperators, type Numbers } from './rxOperators';

const timed = assignTimestamps<number>((n) => n);
const elementsOf = <T>(stream: rx.Observable<T>) => observe(stream.pipe(toStreamElements()));
const END = watermark(Infinity);

describe("event time through RxJS's own operators", () => {
  it('stamps what they emit during a record with its time, and passes signals around them', () => {
    const names = fc.constantFrom(
      ...[
        'map',
        'filter',
        'scan',
        'distinct',
        'pairwise',
        'take',
        'takeWhile',
        'mergeMap',
        'expand',
        'bufferCount',
        'materialize',
        'share',
        'shareReplay',
        'connect',
        'finalize',
        'tap',
        'retry',
        'repeat',
        'catchError',
        'takeUntil',
        'mergeWith',
        'raceWith',
        'switchMap',
      ],
    );
    const steps = fc.array(fc.tuple(fc.nat(9), fc.nat(99), fc.boolean()), { maxLength: 10 });
    const property = fc.property(fc.array(names, { maxLength: 4 }), steps, (chosen, script) => {
      const surroundings = { scheduler: rx.queueScheduler, side: rx.NEVER, note() {} };
      // What follows an operator that completes may emit then, outside any record of its own.
      const last = chosen.findIndex((name) => name === 'take' || name === 'takeWhile');
      const through: Numbers = (source) =>
        chosen
          .slice(0, last < 0 ? undefined : last + 1)
          .reduce((stream, name) => stream.pipe(rxOperators[name](surroundings)), source);
      const [values, elements] = [
        new rx.Subject<number>(),
        new rx.Subject<StreamElement<number>>(),
      ];
      const plain = observe(values.pipe(through));
      const actual = elementsOf(elements.pipe(fromStreamElements(), through));

      const expected: StreamElement<number>[] = [];
      for (const [index, [value, timestamp, pauses]] of script.entries()) {
        const signals: StreamElement<number>[] = [watermark(index)];
        if (pauses) signals.push({ kind: 'idle' }, { kind: 'active' });
        for (const element of [record(value, timestamp), ...signals]) elements.next(element);
        values.next(value);
        expected.push(...plain.values.splice(0).map((output) => record(output, timestamp)));
        expected.push(...(plain.completed ? [END] : signals));
        if (plain.completed) break;
      }
      expect(actual.values).toEqual(expected);
    });
    fc.assert(property, { numRuns: 1000 });
  });

  it('gives no time to what comes from elsewhere, or after the last record', () => {
    const stream = rx
      .of(5)
      .pipe(timed, rx.startWith(1), rx.mergeWith(rx.of(2)), rx.concatWith(rx.of(3)));
    expect(elementsOf(stream).values).toEqual([
      record(1),
      record(5, 5),
      watermark(4),
      record(2),
      record(3),
      END,
    ]);
  });

  it.each<[string, Numbers]>([
    ['endWith', rx.endWith(9)],
    // The package suite runs this file with RxJS 7.2 too, which lacks this operator.
    ...(rx.onErrorResumeNextWith ? [['onErrorResumeNextWith', rx.onErrorResumeNextWith()]] : []),
    ['publish and refCount', rx.pipe(rx.publish(), rx.refCount())],
    [
      'groupBy and mergeAll',
      rx.pipe(
        rx.groupBy((n) => n),
        rx.mergeAll(),
      ),
    ],
  ])(
    'has no timestamps after %s, which get their records through a plain Observable',
    (_name, through) => {
      expect(elementsOf(rx.of(5).pipe(timed, through)).values[0]).toEqual(record(5));
    },
  );

  it('stamps a combination only when the timed input causes it', () => {
    const [source, side] = [new rx.Subject<number>(), new rx.BehaviorSubject('a')];
    const seen = elementsOf(source.pipe(timed, rx.combineLatestWith(side)));
    source.next(5);
    side.next('b');
    expect(seen.values).toEqual([record([5, 'a'], 5), watermark(4), record([5, 'b'])]);
  });

  it.each([
    ['repeat', rx.EMPTY, rx.repeat<number>(2)],
    ['retry', rx.throwError(() => 'failed'), rx.retry<number>(1)],
  ])('never lets the watermark go back, or end early, under %s', (_name, ending, again) => {
    const runs = [rx.concat([10], ending), rx.of(5, 20)];
    const stream = rx.defer(() => runs.shift()!).pipe(timed, again);
    expect(elementsOf(stream).values).toEqual([
      record(10, 10),
      watermark(9),
      record(5, 5),
      record(20, 20),
      watermark(19),
      END,
    ]);
  });

  it('fires open windows when take completes the stream', () => {
    const panes = rx.of(1, 2, 11, 12).pipe(timed, rx.take(3), windowAll(tumbling(10)));
    expect(collect(panes).map((pane) => pane.elements)).toEqual([[1, 2], [11]]);
  });

  it('keeps time through mergeMap over key groups', () => {
    const counts = rx.of(1, 2, 3).pipe(
      timed,
      keyBy((n) => n % 2),
      rx.mergeMap(rx.scan((count) => count + 1, 0)),
    );
    expect(elementsOf(counts).values).toEqual([
      record(1, 1),
      watermark(0),
      record(1, 2),
      watermark(1),
      record(2, 3),
      watermark(2),
      END,
    ]);
  });

  it('keeps the time of two subscriptions apart', () => {
    const sources = [new rx.Subject<number>(), new rx.Subject<number>()];
    const unused = [...sources];
    const stream = rx.defer(() => unused.shift()!).pipe(timed, rx.map(String));
    const [first, second] = [elementsOf(stream), elementsOf(stream)];
    sources[0].next(100);
    sources[1].next(5);
    expect(first.values).toEqual([record('100', 100), watermark(99)]);
    expect(second.values).toEqual([record('5', 5), watermark(4)]);
  });
});

describe('event time after share', () => {
  it('reaches a subscriber that joins late, and one that connects anew', () => {
    const source = new rx.Subject<number>();
    const shared = source.pipe(timed, rx.share());
    const first = elementsOf(shared);
    source.next(10);
    const late = elementsOf(shared);
    source.next(20);
    first.subscription.unsubscribe();
    late.subscription.unsubscribe();
    const anew = elementsOf(shared);
    source.next(3);
    expect(late.values).toEqual([watermark(9), record(20, 20), watermark(19)]);
    expect(anew.values).toEqual([record(3, 3), watermark(2)]);
  });

  it('reaches the second subscriber when the first has no use for it', () => {
    const source = new rx.Subject<number>();
    const shared = source.pipe(timed, rx.share());
    observe(shared);
    const second = elementsOf(shared);
    source.next(10);
    expect(second.values).toEqual([record(10, 10), watermark(9)]);
  });

  it('does so inside a key group too', () => {
    const source = new rx.Subject<number>();
    const twice = (group: rx.Observable<number>) => {
      const shared = group.pipe(rx.share());
      return rx.merge(shared.pipe(rx.ignoreElements()), shared.pipe(toStreamElements()));
    };
    const seen = observe(
      source.pipe(
        timed,
        keyBy(() => 'key'),
        rx.mergeMap(twice),
      ),
    );
    source.next(10);
    expect(seen.values).toEqual([record(10, 10), watermark(9)]);
  });
});
