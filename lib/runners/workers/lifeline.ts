// A Web Worker has no event for its end. But a lock that it holds is freed then, whatever the cause.

interface Locks {
  request(name: string, onGranted: () => unknown): Promise<unknown>;
}

/** Missing in Node 20, and on pages that are not a secure context. */
function locks(): Locks | undefined {
  return (globalThis as { navigator?: { locks?: Locks } }).navigator?.locks;
}

/** Takes a lock for the life of this worker. Gives its name, or `undefined` if there are no locks. */
export function holdLifeline(): Promise<string | undefined> {
  return new Promise((resolve) => {
    const manager = locks();
    if (!manager) return resolve(undefined);
    const name = `rxjs-datastream worker ${crypto.randomUUID()}`;
    const holdForEver = (): Promise<never> => new Promise(() => resolve(name));
    manager.request(name, holdForEver).catch(() => resolve(undefined));
  });
}

export function watchLifeline(name: string, onEnd: () => void): void {
  // A refusal leaves the worker unwatched, as on a page with no locks.
  locks()
    ?.request(name, onEnd)
    .catch(() => {});
}
