import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { Clock, Tracker } from '../../state/support';
import { errorOf, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';

type Rolling = (
  options: ds.RollingOptions,
) => rx.OperatorFunction<ds.KeyGroup<string, number>, unknown>;

const cases: [string, Rolling, unknown[]][] = [
  ['reduce', (options) => ds.reduce((a, b) => a * b, options), [5, 10, 70, 4]],
  ['fold', (options) => ds.fold('', (text, n) => text + n, options), ['5', '52', '527', '4']],
  ['sum', (options) => ds.sum(0, options), [5, 7, 14, 4]],
  ['min', (options) => ds.min(0, options), [5, 2, 2, 4]],
  ['max', (options) => ds.max(0, options), [5, 5, 7, 4]],
  ['minBy', (options) => ds.minBy(0, { first: false, ...options }), [5, 2, 2, 4]],
  ['maxBy', (options) => ds.maxBy(0, options), [5, 5, 7, 4]],
  [
    'aggregate',
    (options) => ds.aggregate(ds.agg.count(), options),
    [1, 2, 3, 1].map((value) => ({ key: 'k', value })),
  ],
];

it.each(cases)('%s forgets a key a ttl after its latest record', (_name, rolling, [a, b, c, d]) =>
  marbles((m) => {
    const keyed = m
      .cold('a--b--c---d|', { a: 5, b: 2, c: 7, d: 4 })
      .pipe(ds.keyBy((): string => 'k'));
    for (const groups of [keyed, keyed.pipe(rx.tap(() => {}))]) {
      m.expect(groups.pipe(rolling({ ttl: 4 }))).toBeObservable('a--b--c---d|', { a, b, c, d });
    }
  })(),
);

it('frees keys that are never seen again', async () => {
  const [scheduler, tracker, input] = [new Clock(), new Tracker(), new rx.Subject<number>()];
  observe(
    input.pipe(
      ds.keyBy((n) => tracker.track(new Date(n))),
      ds.sum(0, { ttl: '1s', scheduler }),
    ),
  );
  for (let n = 0; n < 100; n++) input.next(n);
  expect(await tracker.alive()).toBe(100);
  scheduler.advanceTo(1000);
  expect([await tracker.alive(), scheduler.actions, input.observed]).toEqual([0, [], true]);
});

it('is refused after a window', () => {
  const panes = rx.of(1).pipe(
    ds.assignTimestamps((n) => n),
    ds.windowAll(ds.tumbling(10)),
  );
  expect(() => panes.pipe(ds.sum(0, { ttl: 1 }))).toThrow(
    /^sum: ttl is for use directly after keyBy/,
  );
  expect(errorOf(panes.pipe(rx.take(1), ds.sum(0, { ttl: 1 })))).toMatchObject({
    code: 'INVALID_ARGUMENT',
  });
});

it.each(cases)('%s refuses bad options', (name, rolling) => {
  for (const options of [{ ttl: 0 }, { tll: 1 }, { scheduler: 1 }]) {
    expect(() => rolling(options as never)).toThrow(`${name}: `);
  }
});
