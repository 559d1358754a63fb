export const RECORDS = 2_000_000;
export const KEYS = 1000;
/** Records are a millisecond apart, so this is both a duration and a number of records. */
export const WINDOW = 20_000;

export interface Reading {
  readonly key: string;
  readonly time: number;
  readonly value: number;
}

/** Gives seeded integers from 0 to below `bound`. Generator.java makes the same sequence. */
export function randomIntegers(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 1) % bound;
  };
}

export function keyNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `key-${index}`);
}

/** Readings with random keys, one a millisecond, each up to `disorder` ahead of its place. */
export function readings(count = RECORDS, keyCount = KEYS, disorder = 0): Reading[] {
  const random = randomIntegers(1);
  const keys = keyNames(keyCount);
  const all: Reading[] = [];
  for (let index = 0; index < count; index++) {
    const time = index + random(disorder + 1);
    all.push({ key: keys[random(keyCount)], time, value: random(100) });
  }
  return all;
}

/** Stands for a key in a checksum. Hashing all of it would cost as much as the work measured. */
export function keyCode(key: string): number {
  return key.charCodeAt(key.length - 1);
}

export function addReadings(a: Reading, b: Reading): Reading {
  return { key: a.key, time: b.time, value: a.value + b.value };
}
