import { fromEvent } from 'rxjs';
import type { CheckpointOptions, CheckpointStorage } from 'rxjs-datastream';
import { indexedDbStorage } from 'rxjs-datastream/browser';

const storage = indexedDbStorage('earthquakes');

/** Goes on from the newest checkpoint, if there is one. */
export const RESUMING: CheckpointOptions = {
  storage,
  interval: '1s',
  // A page is hidden before it is reloaded or closed, which is its last chance to save.
  trigger: fromEvent(document, 'visibilitychange'),
};

/** Gives up the checkpoints of earlier jobs. */
export const AFRESH: CheckpointOptions = { ...RESUMING, storage: emptied(storage) };

/** Empties the storage once the job has claimed it, and so never under another tab's job. */
function emptied(storage: CheckpointStorage): CheckpointStorage {
  return {
    async open() {
      const store = await storage.open();
      try {
        for (const id of await store.list()) await store.remove(id);
        return store;
      } catch (error) {
        await store.close();
        throw error;
      }
    },
  };
}
