import { animationFrameScheduler, of, Subject, type Observable } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { latestByKey, type LatestByKeyOptions } from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { afterEach, expect, it, vi } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';

type Row = [key: string, n: number];
const table = (options?: LatestByKeyOptions) => (rows$: Observable<Row>) =>
  rows$.pipe(latestByKey(0, options));
const tableOf = (...rows: Row[]) => new Map(rows.map((row) => [row[0], row]));

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

it('emits once for 10,000 updates between two frames, and not again without a change', () => {
  withHarness(table(), (h) => {
    for (let n = 0; n < 10_000; n++) h.record(['abc'[n % 3], n]);
    h.advanceClock(15);
    expect(h.takeValues()).toEqual([]);
    h.advanceClock(1);
    expect(h.takeValues()).toEqual([tableOf(['a', 9999], ['b', 9997], ['c', 9998])]);
    h.advanceClock('1m');
    h.complete();
    expect(h.takeValues()).toEqual([]);
  });
});

it('keeps rows in place, leaves earlier tables alone, and flushes at the end', () => {
  withHarness(table(), (h) => {
    h.record(['a', 1]);
    h.record(['b', 1]);
    h.advanceClock(16);
    h.record(['a', 2]);
    h.complete();
    expect(h.takeValues().map((rows) => [...rows.values()].join(' '))).toEqual([
      'a,1 b,1',
      'a,2 b,1',
    ]);
  });
});

it('expires a key one ttl after its latest record', () => {
  withHarness(table({ ttl: 100 }), (h) => {
    h.record(['a', 1]);
    h.record(['b', 1]);
    h.advanceClock(50);
    h.record(['a', 2]);
    h.advanceClock(49);
    h.takeValues();
    expect(h.keys).toBe(2);
    h.advanceClock(17);
    expect(h.takeValues()).toEqual([tableOf(['a', 2])]);
    h.advanceClock(50);
    expect([h.takeValues(), h.keys]).toEqual([[tableOf()], 0]);
  });
});

it('has no backlog after ten minutes in a hidden tab', () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'] });
  const frames: ((time: number) => void)[] = [];
  vi.stubGlobal('requestAnimationFrame', (paint: (time: number) => void) => frames.push(paint));
  vi.stubGlobal('cancelAnimationFrame', () => {});
  const rows$ = new Subject<Row>();
  const seen = observe(rows$.pipe(table({ ttl: '1m' })));
  rows$.next(['stale', 0]);
  for (let second = 1; second <= 600; second++) {
    vi.advanceTimersByTime(1000);
    rows$.next(['a', second]);
  }
  expect([seen.values, frames.length]).toEqual([[], 1]);
  frames[0](0);
  expect([seen.values, frames.length]).toEqual([[tableOf(['a', 600])], 1]);
  seen.subscription.unsubscribe();
});

it('follows a frameScheduler', () => {
  const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected));
  scheduler.run(({ animate, cold, expectObservable }) => {
    animate('---x---x---x');
    const rows$ = cold<Row>('ab-------a---|', { a: ['k', 1], b: ['k', 2] });
    expectObservable(rows$.pipe(table({ frameScheduler: animationFrameScheduler }))).toBe(
      '---b-------a-|',
      { a: tableOf(['k', 1]), b: tableOf(['k', 2]) },
    );
  });
});

it('compares keys by value, and refuses a missing one', () => {
  const [dates] = collect(of(1, 1, 2).pipe(latestByKey((n) => [new Date(n), 'x'])));
  expect([...dates.values()]).toEqual([1, 2]);
  expect(errorOf(of({} as { id: string }).pipe(latestByKey('id')))).toMatchObject({
    code: 'INVALID_KEY',
  });
});
