import { storageLocked, type CheckpointStorage } from './CheckpointStorage';

/**
 * Keeps checkpoints for as long as the result is referenced: for tests, and to `retry` a failed
 * pipeline from its last checkpoint.
 *
 * @example
 * totals$.pipe(checkpointed({ storage: memoryStorage(), interval: '1s' }), retry(3));
 */
export function memoryStorage(): CheckpointStorage {
  const checkpoints = new Map<number, object>();
  let isOpen = false;
  return {
    open() {
      if (isOpen) throw storageLocked('memoryStorage', 'this storage');
      isOpen = true;
      return {
        list: () => [...checkpoints.keys()],
        read: (id) => structuredClone(checkpoints.get(id)),
        write: (id, checkpoint) => void checkpoints.set(id, checkpoint),
        remove: (id) => void checkpoints.delete(id),
        close: () => void (isOpen = false),
      };
    },
  };
}
