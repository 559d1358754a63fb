import * as rx from 'rxjs';
import {
  assignTimestamps,
  keyBy,
  select,
  split,
  sum,
  tumbling,
  union,
  window,
  windowAll,
} from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { collect, errorOf, observe } from '../support/collect';

const timed = assignTimestamps<number>((n) => n);

describe('what is troublesome in plain RxJS', () => {
  it('reads a synchronous source once for a split that is united again', () => {
    const read = vi.fn();
    const named = rx.from([1, 2, 3]).pipe(
      rx.tap(read),
      split((n) => (n % 2 ? 'odd' : 'even')),
    );
    expect(collect(named.pipe(select('odd'), union(named.pipe(select('even')))))).toEqual([
      1, 2, 3,
    ]);
    expect(read).toHaveBeenCalledTimes(3);
  });

  it('stops an endless generator through keyBy, sum and take', () => {
    let last = 0;
    function* naturals() {
      // The bound only turns a hang into a failure.
      while (last < 1000) yield ++last;
    }
    const sums = rx.from(naturals()).pipe(
      keyBy((n) => n % 2),
      sum(0),
      rx.take(3),
    );
    expect(collect(sums)).toEqual([1, 2, 4]);
    expect(last).toBe(3);
  });

  it('keeps two windowed subscribers after one share right, also once the first has left', () => {
    const source = new rx.Subject<number>();
    const shared = source.pipe(timed, rx.share());
    const [tens, twenties] = [10, 20].map((size) =>
      observe(shared.pipe(windowAll(tumbling(size)), sum(0))),
    );
    for (const n of [1, 2, 11, 21]) source.next(n);
    expect([tens.values, twenties.values]).toEqual([[3, 11], [14]]);
    tens.subscription.unsubscribe();
    for (const n of [22, 41]) source.next(n);
    expect([tens.values, twenties.values]).toEqual([
      [3, 11],
      [14, 43],
    ]);
  });

  it('fails an event-time window at its first record if nothing assigns timestamps', () => {
    const read = vi.fn();
    const panes = rx.of(1, 2).pipe(
      rx.tap(read),
      keyBy((n) => n),
      window(tumbling(10)),
    );
    expect(errorOf(panes)).toMatchObject({
      code: 'MISSING_TIMESTAMP',
      message: expect.stringMatching(/^window: .*assignTimestamps/),
    });
    expect(read).toHaveBeenCalledTimes(1);
  });

  it('fails an event-time window at its first record after delay', () => {
    const scheduler = new rx.VirtualTimeScheduler();
    const seen = observe(
      rx.concat([7, 8], rx.NEVER).pipe(timed, rx.delay(5, scheduler), windowAll(tumbling(10))),
    );
    scheduler.flush();
    expect(seen.errors).toMatchObject([
      { code: 'MISSING_TIMESTAMP', message: expect.stringMatching(/record 7 .*delay.*asyncMap/) },
    ]);
  });
});
