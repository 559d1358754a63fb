import { Subject } from 'rxjs';
import {
  agg,
  aggregate,
  countWindow,
  fromStreamElements,
  keyBy,
  record,
  session,
  sliding,
  watermark,
  window,
} from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { countAlive } from '../support/countAlive';

/** A key that can be watched, which a string cannot. */
class User {
  constructor(readonly id: number) {}
  // Methods, because the optimising compiler can hold on to a closure, and with it one key.
  hashCode() {
    return this.id;
  }
  equals(other: User) {
    return other.id === this.id;
  }
}

function visitTwice(source: Subject<unknown>, users: number): WeakRef<User>[] {
  return Array.from({ length: users }, (_, id) => {
    const user = new User(id);
    source.next(record({ user }, id * 10));
    source.next(record({ user }, id * 10 + 1));
    return new WeakRef(user);
  });
}

it.each([
  ['sessions have closed', 100_000, window(session(5)), { open: 100_000, panes: 100_000 }],
  [
    'lateness has passed',
    1000,
    window(sliding(20, 10), { allowedLateness: 50 }),
    { open: 1000, panes: 2000 },
  ],
  ['count windows have fired', 1000, countWindow(2), { open: 0, panes: 1000 }],
])('holds no key whose %s', { timeout: 60_000 }, async (_, users, windows, expected) => {
  const source = new Subject();
  let panes = 0;
  const subscription = source
    .pipe(fromStreamElements(), keyBy('user'), windows, aggregate(agg.count()))
    .subscribe(() => panes++);

  const keys = visitTwice(source, users);
  const open = await countAlive(keys);
  source.next(watermark(users * 10 + 100));

  expect({ open, panes }).toEqual(expected);
  expect(await countAlive(keys)).toBe(0);
  expect(subscription.closed).toBe(false);
  source.complete();
});
