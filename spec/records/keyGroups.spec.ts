import { describe, expect, it } from 'vitest';
import { keyGroupCount, keyGroupOf, murmur, subtaskOfKey } from '../../lib/records/keyGroups';
import { hashCode } from '../../lib/records/keys';

/** JavaScript reads 1.0 and -0.0 as integers, so these stand in with Java's hash of the Double. */
const hashedAs = (code: number) => ({ hashCode: () => code, equals: () => false });

describe('key groups', () => {
  // From Flink's own routine: hash code, murmur, group of 128, and subtask of 2, 3 and 4.
  it.each<[string, unknown, number, number, number, number[]]>([
    ['an empty string', '', 0, 593689054, 94, [1, 2, 2]],
    ['a letter', 'a', 97, 1455541201, 81, [1, 1, 2]],
    ['a word', 'hello', 99162322, 1715862179, 35, [0, 0, 1]],
    ['a surrogate pair', '\uD83D\uDE00', 1772899, 1934073014, 54, [0, 1, 1]],
    ['Integer 1', 1, 1, 68075478, 86, [1, 2, 2]],
    ['Integer 42', 42, 42, 1134849565, 29, [0, 0, 0]],
    ['Integer -1', -1, -1, 1982413648, 80, [1, 1, 2]],
    ['Long -1', -1n, 0, 593689054, 94, [1, 2, 2]],
    ['a Long as a number', 1700000000000, -807048821, 1892790720, 64, [1, 1, 2]],
    ['a Long as a bigint', 1700000000000n, -807048821, 1892790720, 64, [1, 1, 2]],
    ['a Long as a Date', new Date(1700000000000), -807048821, 1892790720, 64, [1, 1, 2]],
    ['Double 1.0', hashedAs(1072693248), 1072693248, 1409882055, 71, [1, 1, 2]],
    ['Double -0.0', hashedAs(-2147483648), -2147483648, 1718298732, 108, [1, 2, 3]],
    ['Double 3.14', 3.14, 300063655, 913425156, 4, [0, 0, 0]],
    ['true', true, 1231, 1090530765, 77, [1, 1, 2]],
    ['false', false, 1237, 1530821891, 3, [0, 0, 0]],
    ['a tuple', ['a', 1], 3008, 1123382429, 29, [0, 0, 0]],
  ])('places %s as Flink does', (_name, key, code, mixed, group, subtasks) => {
    expect(hashCode(key)).toBe(code);
    expect(murmur(code)).toBe(mixed);
    expect(keyGroupOf(key, 128)).toBe(group);
    expect([2, 3, 4].map((parallelism) => subtaskOfKey(key, parallelism, 128))).toEqual(subtasks);
  });

  it('grows in number with the parallelism', () => {
    expect([1, 85, 86, 171, 172, 32768].map(keyGroupCount)).toEqual([
      128, 128, 256, 256, 512, 32768,
    ]);
  });
});
