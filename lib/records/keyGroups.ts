import { MAX_PARALLELISM } from '../engine/limits';
import { hashCode } from './keys';

const FEWEST_KEY_GROUPS = 128;

/** MurmurHash3 (x86, 32 bits, seed 0) of one integer, made non-negative as Flink does. */
export function murmur(code: number): number {
  let hash = Math.imul(rotateLeft(Math.imul(code, 0xcc9e2d51), 15), 0x1b873593);
  hash = (Math.imul(rotateLeft(hash, 13), 5) + 0xe6546b64) ^ 4;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  // The mask turns 2^31, which Java's int cannot hold, into 0.
  return Math.abs(hash ^ (hash >>> 16)) & 0x7fffffff;
}

/** The number of key groups that Flink picks for a parallelism: its default "max parallelism". */
export function keyGroupCount(parallelism: number): number {
  const wanted = Math.min(parallelism + (parallelism >> 1), MAX_PARALLELISM);
  let count = FEWEST_KEY_GROUPS;
  while (count < wanted) count *= 2;
  return count;
}

export function keyGroupOf(key: unknown, keyGroups: number): number {
  return murmur(hashCode(key)) % keyGroups;
}

/** The subtask that owns a key group. Each owns a run of neighbouring ones. */
export function subtaskOfGroup(group: number, parallelism: number, keyGroups: number): number {
  return Math.floor((group * parallelism) / keyGroups);
}

export function subtaskOfKey(key: unknown, parallelism: number, keyGroups: number): number {
  return subtaskOfGroup(keyGroupOf(key, keyGroups), parallelism, keyGroups);
}

function rotateLeft(bits: number, distance: number): number {
  return (bits << distance) | (bits >>> (32 - distance));
}
