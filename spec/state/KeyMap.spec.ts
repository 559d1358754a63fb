import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KeyMap } from '../../lib/state/KeyMap';

// 'Aa' and 'BB' have the same hash code, as do 1, 1n and the Date.
const makers = [() => 1, () => 1n, () => NaN, () => 'Aa', () => 'BB', () => new Date(1)];
const part = fc.nat(makers.length - 1);
const keyOf = (parts: number[]) =>
  parts.length === 1 ? makers[parts[0]]() : parts.map((i) => makers[i]());

it('KeyMap acts as a Map of keys compared by value', () => {
  const steps = fc.array(
    fc.tuple(fc.array(part, { minLength: 1, maxLength: 2 }), fc.option(fc.nat(), { freq: 3 })),
    { size: 'medium' },
  );
  fc.assert(
    fc.property(steps, (changes) => {
      const map = new KeyMap();
      const model = new Map();
      for (const [parts, value] of changes) {
        expect(map.get(keyOf(parts))).toBe(model.get(parts.join())?.[1]);
        if (value === null) {
          map.delete(keyOf(parts));
          model.delete(parts.join());
        } else {
          map.set(keyOf(parts), value);
          model.set(parts.join(), [keyOf(parts), value]);
        }
      }
      expect([...map]).toEqual([...model.values()]);
    }),
  );
});

it.each([
  ['numbers', (n: number) => n],
  ['tuples', (n: number) => [n, 'x']],
])('a large KeyMap keeps its order while %s come and go', (_name, toKey) => {
  const key = fc.oneof(fc.nat(3), fc.nat(1500));
  const steps = fc.array(fc.tuple(key, fc.option(fc.nat(), { freq: 3 })), {
    maxLength: 1000,
    size: 'max',
  });
  const property = fc.property(steps, (changes) => {
    const map = new KeyMap();
    const model = new Map<number, number>();
    const filling = Array.from({ length: 800 }, (_, n) => [n, n] as const);
    const churn = [null, 1, null, 2, null, 3, null, 4].map((value) => [0, value] as const);
    for (const [n, value] of [...filling, ...churn, ...changes]) {
      expect(map.get(toKey(n))).toBe(model.get(n));
      if (value === null) {
        map.delete(toKey(n));
        model.delete(n);
      } else {
        map.set(toKey(n), value);
        model.set(n, value);
      }
    }
    expect(map.size).toBe(model.size);
    expect([...map]).toEqual([...model].map(([n, value]) => [toKey(n), value]));
  });
  fc.assert(property, { numRuns: 20 });
});
