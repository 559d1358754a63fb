import {
  asyncScheduler,
  EMPTY,
  NEVER,
  of,
  range,
  throwError,
  type Observable,
  type SchedulerLike,
} from 'rxjs';
import { TestScheduler, type RunHelpers } from 'rxjs/testing';
import { asyncMap, fromCollection, record, replay, watermark } from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { afterEach, expect, it, vi } from 'vitest';
import { errorOf, observe } from '../../support/collect';

const run = (test: (helpers: RunHelpers) => void) =>
  new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(test);
const times = { a: 100, b: 108, c: 104, d: 120 };
const recorded$ = of(...Object.values(times));

afterEach(() => void vi.useRealTimers());

it('keeps the recorded order, at a multiple of the recorded pace', () => {
  run(({ expectObservable }) => {
    expectObservable(recorded$.pipe(replay(0, { speed: 2 }))).toBe('a---(bc)--(d|)', times);
  });
});

it('waits for a first speed, pauses, and changes speed in mid-wait', () => {
  run(({ cold, expectObservable }) => {
    const speed = cold('-x-p--y|', { x: 2, p: 0, y: 1 });
    expectObservable(recorded$.pipe(replay(0, { speed }))).toBe(
      '-a--------(bc)--------(d|)',
      times,
    );
  });
});

it('does not drift when every timer is late', () => {
  const scheduler: SchedulerLike = {
    now: () => asyncScheduler.now(),
    schedule: (work: () => void, delay = 0) => asyncScheduler.schedule(work, delay + 3),
  };
  run(({ expectObservable }) => {
    const values = { a: 0, b: 10, c: 20, d: 30 };
    expectObservable(of(0, 10, 20, 30).pipe(replay(0, { scheduler }))).toBe(
      'a 12ms b 9ms c 9ms (d|)',
      values,
    );
  });
});

it('keeps timestamps, and watermarks behind their records', () => {
  withHarness(
    (times$: Observable<number>) => times$.pipe(replay(0)),
    (h) => {
      h.record(0, 1);
      h.record(50, 2);
      h.watermark(2);
      expect(h.takeOutput()).toEqual([record(0, 1)]);
      h.advanceClock(50);
      expect(h.takeOutput()).toEqual([record(50, 2), watermark(2)]);
    },
  );
});

it('reads an endless source only a little ahead', async () => {
  vi.useFakeTimers();
  let read = 0;
  function* endless() {
    for (;;) yield read++;
  }
  const seen = observe(fromCollection(endless()).pipe(replay(0)));
  await vi.advanceTimersByTimeAsync(5000);
  seen.subscription.unsubscribe();
  expect(seen.values).toEqual(Array.from({ length: 5001 }, (_, n) => n));
  expect(read).toBeLessThanOrEqual(5001 + 1024);
});

it('waits while a buffer downstream is full', async () => {
  let passed = 0;
  const slow$ = range(0, 50).pipe(
    replay(() => 0),
    asyncMap(async (n) => (passed++, n), { capacity: 2 }),
  );
  const seen = observe(slow$);
  expect(passed).toBe(2);
  await vi.waitFor(() => expect([seen.values.length, seen.completed]).toEqual([50, true]));
});

it('fails on a bad speed, a bad time, and a source that overruns it', () => {
  const error = new Error('the control broke');
  expect(errorOf(NEVER.pipe(replay(() => 0, { speed: throwError(() => error) })))).toBe(error);
  expect(errorOf(EMPTY.pipe(replay(() => 0, { speed: of(NaN) })))).toMatchObject({
    code: 'INVALID_ARGUMENT',
  });
  expect(errorOf(of('noon').pipe(replay(0)))).toMatchObject({ code: 'INVALID_TIMESTAMP' });
  expect(errorOf(range(0, 2e6).pipe(replay(0, { speed: 0 })))).toMatchObject({
    code: 'LIMIT_EXCEEDED',
  });
});
