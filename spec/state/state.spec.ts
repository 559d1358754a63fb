import fc from 'fast-check';
import { of, Subject } from 'rxjs';
import * as ds from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf, observe } from '../support/collect';
import { Clock, Tracker } from './support';

type Context = ds.KeyedProcessContext<string>;
const once = (fn: (ctx: Context) => unknown) =>
  of('k').pipe(
    ds.keyBy((key) => key),
    ds.keyedProcess((_key, ctx) => [fn(ctx)]),
  );

const summing = {
  createAccumulator: () => ({ total: 0 }),
  add: (n: number, { total }: { total: number }) => ({ total: total + n }),
  getResult: ({ total }: { total: number }) => total,
};

interface Item {
  id: number;
  value: number;
  stamp: number;
}

/** Each kind's `write` and `read`, and what they mean for a list of stamped items. */
const kinds = (options: ds.StateOptions) => {
  const value = ds.valueState<number>('value', options);
  const list = ds.listState<number>('list', options);
  const map = ds.mapState<number, number>('map', options);
  const reducing = ds.reducingState<number>('reducing', (a, b) => a + b, options);
  const aggregating = ds.aggregatingState('aggregating', summing, options);
  const total = {
    afterWrite: (items: Item[], item: Item) => [
      { ...item, value: (items[0]?.value ?? 0) + item.value },
    ],
    expected: (items: Item[]): unknown => items[0]?.value,
  };
  return [
    {
      descriptor: value,
      write: (ctx: Context, item: Item) => ctx.getState(value).update(item.value),
      read: (ctx: Context) => ctx.getState(value).value(),
      afterWrite: (_items: Item[], item: Item) => [item],
      expected: total.expected,
    },
    {
      descriptor: list,
      write: (ctx: Context, item: Item) => ctx.getState(list).add(item.value),
      read: (ctx: Context) => ctx.getState(list).get(),
      afterWrite: (items: Item[], item: Item) => [...items, item],
      expected: (items: Item[]) => items.map((item) => item.value),
    },
    {
      descriptor: map,
      write: (ctx: Context, item: Item) => ctx.getState(map).put(item.id, item.value),
      read: (ctx: Context) => [...ctx.getState(map)],
      afterWrite: (items: Item[], item: Item) =>
        items.some(({ id }) => id === item.id)
          ? items.map((old) => (old.id === item.id ? item : old))
          : [...items, item],
      expected: (items: Item[]) => items.map((item) => [item.id, item.value]),
    },
    {
      descriptor: reducing,
      write: (ctx: Context, item: Item) => ctx.getState(reducing).add(item.value),
      read: (ctx: Context) => ctx.getState(reducing).get(),
      ...total,
    },
    {
      descriptor: aggregating,
      write: (ctx: Context, item: Item) => ctx.getState(aggregating).add(item.value),
      read: (ctx: Context) => ctx.getState(aggregating).get(),
      ...total,
    },
  ];
};

const step = fc.record({
  key: fc.constantFrom('a', 'b'),
  kind: fc.nat(4),
  action: fc.constantFrom('write', 'write', 'write', 'read', 'read', 'read', 'clear'),
  id: fc.nat(2),
  value: fc.nat(9),
  wait: fc.nat(3),
  alarmsRing: fc.boolean(),
});

it.each<ds.StateOptions>([{}, { ttl: 15 }, { ttl: 15, updateOnRead: true }])(
  'every kind of state agrees with a model that stamps each item, with %j',
  (options) => {
    const all = kinds(options);
    const ttl = (options.ttl as number) ?? Infinity;
    fc.assert(
      fc.property(fc.array(step, { maxLength: 150, size: 'max' }), (steps) => {
        const scheduler = new Clock();
        const input = new Subject<(typeof steps)[number]>();
        const seen = observe(
          input.pipe(
            ds.keyBy('key'),
            ds.keyedProcess(
              ({ kind, action, id, value }, ctx, out) => {
                if (action === 'write') all[kind].write(ctx, { id, value, stamp: NaN });
                else if (action === 'read') out.collect(all[kind].read(ctx));
                else ctx.getState<{ clear(): void }>(all[kind].descriptor).clear();
              },
              { scheduler },
            ),
          ),
        );
        const model = new Map<string, Item[]>();
        const expected: unknown[] = [];
        for (const each of steps) {
          const { key, kind, action, id, value } = each;
          const now = scheduler.frame + each.wait;
          if (each.alarmsRing) scheduler.advanceTo(now);
          scheduler.frame = now;
          input.next(each);
          let items = (model.get(key + kind) ?? []).filter(({ stamp }) => stamp + ttl > now);
          if (action === 'write') items = all[kind].afterWrite(items, { id, value, stamp: now });
          else if (action === 'clear') items = [];
          else {
            expected.push(all[kind].expected(items));
            if (options.updateOnRead) items = items.map((item) => ({ ...item, stamp: now }));
          }
          model.set(key + kind, items);
        }
        expect([seen.values, seen.errors]).toEqual([expected, []]);
      }),
    );
  },
);

describe('the rules for absent values', () => {
  it('null clears a value, a reducing and an aggregating state', () => {
    const result = once(({ getState }) => {
      const value = getState(ds.valueState<number>('value'));
      const reducing = getState(ds.reducingState<number | null>('reducing', Math.max as never));
      const aggregating = getState(ds.aggregatingState('aggregating', summing));
      for (const n of [1, null]) {
        value.update(n);
        reducing.add(n);
        aggregating.add(n as number);
      }
      return [value.value(), reducing.get(), aggregating.get()];
    });
    expect(collect(result)).toEqual([[undefined, undefined, undefined]]);
  });

  it('a list refuses null, and never changes an array that it gave out', () => {
    const list = ds.listState<number>('list');
    expect(errorOf(once((ctx) => ctx.getState(list).add(null as never)))).toMatchObject({
      code: 'INVALID_ARGUMENT',
    });
    const result = once((ctx) => {
      const state = ctx.getState(list);
      state.addAll([1, 2]);
      const before = state.get();
      state.add(3);
      state.update(state.get().reverse());
      return [before, state.get()];
    });
    expect(collect(result)).toEqual([
      [
        [1, 2],
        [3, 2, 1],
      ],
    ]);
  });

  it('a map holds undefined values, compares keys by value and is empty without entries', () => {
    const result = once((ctx) => {
      const map = ctx.getState(ds.mapState<[string, Date], number | undefined>('map'));
      const key = (name: string): [string, Date] => [name, new Date(1)];
      map.putAll([
        [key('a'), undefined],
        [key('b'), 2],
      ]);
      const before = [
        map.contains(key('a')),
        map.contains(key('c')),
        map.get(key('b')),
        [...map.values()],
      ];
      for (const each of map.keys()) map.remove(each);
      return [...before, map.isEmpty()];
    });
    expect(collect(result)).toEqual([[true, false, 2, [undefined, 2], true]]);
  });

  it('a map refuses a key that it could never find again', () => {
    const result = once((ctx) => ctx.getState(ds.mapState('map')).put({ id: 1 } as never, 1));
    expect(errorOf(result)).toMatchObject({ code: 'INVALID_KEY' });
  });
});

it('reading one map entry renews only that entry', () => {
  const scheduler = new Clock();
  const map = ds.mapState<string, number>('map', { ttl: 10, updateOnRead: true });
  const result = of(0, 6, 10).pipe(
    ds.keyBy(() => 'k'),
    ds.keyedProcess(
      (now, ctx, out) => {
        scheduler.frame = now;
        const state = ctx.getState(map);
        if (now === 0)
          state.putAll([
            ['read', 1],
            ['unread', 2],
          ]);
        else if (now === 6) state.get('read');
        else out.collect([...state.keys()]);
      },
      { scheduler },
    ),
  );
  expect(collect(result)).toEqual([['read']]);
});

it('matches descriptors by name, and refuses one name for two kinds', () => {
  const shared = once((ctx) => {
    ctx.getState(ds.valueState('n')).update(1);
    return ctx.getState(ds.valueState('n')).value();
  });
  expect(collect(shared)).toEqual([1]);
  const clash = once((ctx) => [ctx.getState(ds.valueState('n')), ctx.getState(ds.listState('n'))]);
  expect(errorOf(clash)).toMatchObject({ code: 'INVALID_STATE', operator: 'keyedProcess' });
});

it.each([
  () => ds.valueState(''),
  () => ds.valueState('n', { ttl: 0 }),
  () => ds.listState('n', { updateOnRead: true }),
  () => ds.mapState('n', { timeToLive: 1 } as never),
  () => ds.reducingState('n', 1 as never),
  () => ds.aggregatingState('n', {} as never),
  () => ds.broadcastState(1 as never),
  () => collect(once((ctx) => ctx.getState(ds.broadcastState('n') as never))),
])('refuses a bad descriptor: %s', (make) => {
  expect(make).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});

describe('memory', () => {
  const KEYS = 200;

  /** Gives `fn` each of many keys, whose objects are tracked. */
  function run(fn: ds.KeyedProcessFunction<Date, number, never>) {
    const [scheduler, tracker, input] = [new Clock(), new Tracker(), new Subject<number>()];
    const keyed = input.pipe(ds.keyBy((n) => tracker.track(new Date(n))));
    const seen = observe(keyed.pipe(ds.keyedProcess(fn, { scheduler })));
    for (let n = 0; n < KEYS; n++) input.next(n);
    expect(seen.errors).toEqual([]);
    return { scheduler, tracker, input };
  }

  it.each(kinds({ ttl: 10 }))('is freed when a $descriptor.kind expires unread', async (kind) => {
    const { scheduler, tracker, input } = run({
      processElement: (n, ctx) => kind.write(ctx as never, { id: n, value: n, stamp: 0 }),
    });
    scheduler.advanceTo(9);
    expect(await tracker.alive()).toBe(KEYS);
    scheduler.advanceTo(10);
    expect([await tracker.alive(), scheduler.actions, input.observed]).toEqual([0, [], true]);
  });

  it.each(kinds({ ttl: 10 }))('is freed when a $descriptor.kind is cleared', async (kind) => {
    const { scheduler, tracker, input } = run({
      processElement(n, ctx) {
        kind.write(ctx as never, { id: n, value: n, stamp: 0 });
        ctx.getState<{ clear(): void }>(kind.descriptor).clear();
      },
    });
    expect([await tracker.alive(), scheduler.actions, input.observed]).toEqual([0, [], true]);
  });

  it('is held for a timer until it fires or is deleted', async () => {
    const { scheduler, tracker, input } = run({
      processElement(n, { timerService }) {
        timerService.registerProcessingTimeTimer(5);
        if (n % 2 === 0) timerService.deleteProcessingTimeTimer(5);
      },
    });
    expect(await tracker.alive()).toBe(KEYS / 2);
    scheduler.advanceTo(6);
    expect([await tracker.alive(), input.observed]).toEqual([0, true]);
  });
});

it('shows a monitor its keys and timers, and holds none of 100,000 once they are done', () => {
  const monitor = ds.createMonitor();
  const input = new Subject<ds.StreamElement<number>>();
  const started = ds.valueState<number>('started');
  input
    .pipe(
      ds.fromStreamElements(),
      ds.keyBy((n) => n),
      ds.keyedProcess({
        processElement(n, ctx) {
          ctx.getState(started).update(n);
          ctx.timerService.registerEventTimeTimer(n);
        },
        onTimer: (_time, ctx) => ctx.getState(started).clear(),
      }),
      ds.uid('jobs'),
      monitor.watch(),
    )
    .subscribe();
  for (let n = 0; n < 100_000; n++) input.next(ds.record(n, n));
  expect(monitor.read().jobs).toMatchObject({ keys: 100_000, timers: 100_000 });
  input.next(ds.watermark(100_000));
  expect(monitor.read().jobs).toMatchObject({ keys: 0, timers: 0 });
});
