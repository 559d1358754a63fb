import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { EMPTY, pipe } from 'rxjs';
import { addSink, checkpointed, execute, keyBy, memoryStorage, reduce } from 'rxjs-datastream';
import type { CheckpointOptions } from 'rxjs-datastream';
import { fileStorage } from 'rxjs-datastream/node';
import { afterAll, describe, expect, it } from 'vitest';
import { failure, runAndStop } from './support';

class Money {
  constructor(readonly cents: bigint) {}
}

const root = mkdtempSync(join(tmpdir(), 'checkpoint-values-'));
afterAll(() => rmSync(root, { recursive: true }));

describe.each([
  ['memoryStorage', memoryStorage],
  ['fileStorage', () => fileStorage(mkdtempSync(join(root, 'job-')))],
])('through %s', (_name, createStorage) => {
  async function roundTrip<T>(value: T, classes?: CheckpointOptions['classes'], later = classes) {
    const storage = createStorage();
    let restored: unknown;
    const sink = {
      invoke() {},
      snapshotState: () => value,
      restoreState: (state: T) => (restored = state),
    };
    await execute(EMPTY.pipe(addSink(sink)), { checkpoints: { storage, classes } }).done;
    await execute(EMPTY.pipe(addSink(sink)), { checkpoints: { storage, classes: later } }).done;
    return restored as T;
  }

  it('any plain data survives', async () => {
    const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true };
    const rarer = { withTypedArray: true, withNullPrototype: true, withSparseArray: true };
    const values = fc.array(fc.anything({ ...kinds, ...rarer }), { minLength: 20 });
    const property = fc.asyncProperty(values, async (value) => {
      expect(await roundTrip(value)).toEqual(value);
    });
    await fc.assert(property, { numRuns: 10 });
    const edges = [NaN, -Infinity, -0, undefined, /a/g, JSON.parse('{"__proto__":{"a":1}}')];
    expect(await roundTrip(edges)).toStrictEqual(edges);
  });

  it('registered classes, shared objects and cycles survive', async () => {
    const price = new Money(5n);
    const cycle: unknown[] = [];
    cycle.push(cycle);
    const value = { price, byPrice: new Map([[price, Buffer.from('ab')]]), cycle };
    const restored = await roundTrip(value, [Money, Buffer]);
    expect(restored).toStrictEqual(value);
    expect(restored.byPrice.get(restored.price)?.toString()).toBe('ab');
    expect(restored.cycle[0]).toBe(restored.cycle);
  });

  it('a RegExp match keeps its groups', async () => {
    const { 0: text, index, groups } = await roundTrip(/(?<digit>\d)/.exec('a1')!);
    expect([text, index, groups?.digit]).toEqual(['1', 1, '1']);
  });

  it('a class may be renamed in the code, but not be missing', async () => {
    class Minified extends Money {}
    const price = new Money(1n);
    expect(await roundTrip(price, { Money }, { Money: Minified, Old: Money })).toBeInstanceOf(
      Minified,
    );
    await expect(roundTrip(price, { Money }, {})).rejects.toThrow('holds a Money');
  });
});

it('an object that two keys hold stays one object', async () => {
  const storage = memoryStorage();
  const shared = { n: 1 };
  const firstOfKey = pipe(
    keyBy((pair: [string, object]) => pair[0]),
    reduce((first) => first),
  );
  const pairs = (held: () => object) => ['a', 'b'].map((k): [string, object] => [k, held()]);
  await runAndStop([['c', {}], ...pairs(() => shared)], firstOfKey, { storage });
  const [a, b] = await runAndStop(pairs(Object), firstOfKey, { storage });
  expect(a[1]).toEqual(shared);
  expect(a[1]).toBe(b[1]);
});

describe('what cannot be saved', () => {
  const keepFirst = pipe(
    keyBy((_value: unknown) => 'k'),
    reduce((first) => first),
  );

  it.each([
    [
      { lines: [{ price: new Money(1n) }] },
      /an instance of Money .*\.lines\[0\]\.price of the key "k"/,
    ],
    [new Map([['f', () => 1]]), /a function cannot be saved, at state.*\.f /],
    [new Set([Symbol()]), /a symbol cannot/],
    [{ [Symbol()]: 1 }, /a symbol property/],
    [new WeakMap(), /an instance of WeakMap/],
    [Buffer.from('a'), /an instance of Buffer/],
  ])('is refused by name and path: %o', async (value, message) => {
    const run = runAndStop([value], keepFirst, { storage: memoryStorage() });
    await expect(run).rejects.toThrow(message);
    await expect(run).rejects.toMatchObject({ cause: failure('NOT_CHECKPOINTABLE', 'reduce#1') });
  });

  it('includes classes whose contents are not properties', () => {
    class Secret {
      #value = 1;
      read = () => this.#value;
    }
    class Counts extends Map {}
    const register = (classes: CheckpointOptions['classes']) => () =>
      checkpointed({ storage: memoryStorage(), classes });
    expect(register([Secret])).toThrow('has #private members');
    expect(register([Counts])).toThrow('extends Map');
    expect(register([class Samples extends Float64Array {}])).toThrow('extends Float64Array');
    for (const builtIn of [Error, TypeError, WeakMap, DataView, Number, Intl.NumberFormat]) {
      expect(register([builtIn])).toThrow('is built in');
    }
  });
});
