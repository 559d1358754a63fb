import { invalidArgument } from '../../engine/arguments';
import { storageLocked, type CheckpointStorage, type CheckpointStore } from '../CheckpointStorage';

const NAME = 'indexedDbStorage';
const TABLE = 'checkpoints';

/**
 * Keeps checkpoints in the IndexedDB database `name`, so that a pipeline survives a page reload. A
 * second tab is refused while the first runs the job.
 *
 * @example
 * totals$.pipe(checkpointed({ storage: indexedDbStorage('totals'), interval: '1s' }));
 */
export function indexedDbStorage(name: string): CheckpointStorage {
  if (typeof name !== 'string' || name === '') {
    throw invalidArgument(NAME, 'the name', 'a non-empty string', name);
  }
  return {
    async open() {
      const unlock = await lock(name);
      try {
        return storeOf(await openDatabase(name), unlock);
      } catch (error) {
        unlock();
        throw error;
      }
    },
  };
}

/** The browser frees a lock when its page goes. Pages that are served insecurely have no locks. */
function lock(name: string): Promise<() => void> {
  const locks = globalThis.navigator?.locks;
  if (!locks) return Promise.resolve(() => {});
  return new Promise((resolve, reject) => {
    const hold = (held: Lock | null): Promise<void> | void =>
      held
        ? new Promise<void>((unlock) => resolve(unlock))
        : reject(storageLocked(NAME, `the database '${name}'`, 'a job in this or another tab'));
    locks.request(`rxjs-datastream ${name}`, { ifAvailable: true }, hold).catch(reject);
  });
}

function openDatabase(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function storeOf(database: IDBDatabase, unlock: () => void): CheckpointStore {
  const transact = <T>(
    mode: IDBTransactionMode,
    ask: (table: IDBObjectStore) => IDBRequest<T>,
  ): Promise<T> =>
    new Promise((resolve, reject) => {
      const transaction = database.transaction(TABLE, mode, { durability: 'strict' });
      const request = ask(transaction.objectStore(TABLE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error ?? request.error);
      // Without this the commit would wait for a callback, which a closing page never gets.
      transaction.commit();
    });
  return {
    list: async () => (await transact('readonly', (table) => table.getAllKeys())).map(Number),
    read: (id) => transact('readonly', (table) => table.get(id)),
    // `add` fails if the id is taken, which stops a second writer where there are no locks.
    write: async (id, data) => void (await transact('readwrite', (table) => table.add(data, id))),
    remove: (id) => transact('readwrite', (table) => table.delete(id)),
    close() {
      database.close();
      unlock();
    },
  };
}
