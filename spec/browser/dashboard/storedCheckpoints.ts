import type { Page } from 'playwright-core';
import { expect } from 'vitest';

type Change = 'none' | 'damage' | 'add an operator';

/** Gives the ids of the dashboard's checkpoints, after making `change` to each. */
export function storedCheckpoints(page: Page, change: Change = 'none'): Promise<number[]> {
  return page.evaluate(async (change) => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const database = await result(indexedDB.open('earthquakes'));
    const table = database.transaction('checkpoints', 'readwrite').objectStore('checkpoints');
    const ids = (await result(table.getAllKeys())) as number[];
    for (const id of change === 'none' ? [] : ids) {
      const checkpoint = await result(table.get(id));
      checkpoint.operators.set('retired', []);
      await result(table.put(change === 'damage' ? 'rubbish' : checkpoint, id));
    }
    database.close();
    return ids;
  }, change);
}

/** Waits until a checkpoint that began after this call is stored. */
export async function nextCheckpoint(page: Page): Promise<void> {
  const newest = async () => Math.max(0, ...(await storedCheckpoints(page)));
  const before = await newest();
  await expect.poll(newest).toBeGreaterThan(before + 1);
}
