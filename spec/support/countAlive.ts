import { setTimeout as sleep } from 'node:timers/promises';

/** How many of the targets are left by full garbage collections. */
export async function countAlive(refs: readonly WeakRef<object>[]): Promise<number> {
  // A WeakRef holds its target until the current job ends, and so may V8's background compiler
  // until it has finished. What the library holds survives every round.
  for (const wait of [0, 10, 40]) {
    await sleep(wait);
    global.gc!();
  }
  return refs.filter((ref) => ref.deref()).length;
}
