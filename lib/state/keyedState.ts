import type { OperatorState } from '../engine/OperatorState';
import type { SavedTimers } from '../time/TimerQueue';
import type { Timers } from '../time/Timers';
import { Lease } from './Expiry';
import type { Declaration, KeyedStore } from './KeyedStore';
import { KeyEntry } from './KeyEntry';
import { storedFormOf } from './storedForms';

type SavedState = readonly [name: string, contents: unknown, deadlines?: unknown];

export type SavedEntry = readonly [
  states: readonly SavedState[],
  eventTimers: SavedTimers,
  processingTimers: SavedTimers,
];

/** What a `KeyedStore` puts in a checkpoint: which states there are, and each key's data and timers. */
export function keyedState<K>(
  store: KeyedStore<K>,
  timers?: Timers<KeyEntry<K>>,
): Required<
  Pick<
    OperatorState<readonly Declaration[], SavedEntry>,
    'kind' | 'save' | 'restore' | 'redistribute' | 'saveKeys' | 'freshDepth' | 'restoreKeys'
  >
> {
  const { registry } = store;
  return {
    kind: 'keyed state',
    save: () => registry.declarations,
    restore: (declarations) => declarations.forEach((each) => registry.declare(each)),
    redistribute: (saved) => saved.flat(),
    freshDepth: 3,
    *saveKeys() {
      for (const entry of store.entries.values()) {
        const event = timers?.saveOwned('event', entry) ?? null;
        const processing = timers?.saveOwned('processing', entry) ?? null;
        if (entry.stateCount === 0 && !event && !processing) continue;
        yield [entry.key, [saveStates(entry, registry.declarations), event, processing]];
      }
    },
    restoreKeys(saved) {
      for (const [key, [states, event, processing]] of saved) {
        const entry = new KeyEntry(key as K, new Array<unknown>(registry.size));
        store.entries.set(entry.key, entry);
        for (const state of states) restoreState(store, entry, state);
        timers?.restoreOwned(entry, event, processing);
      }
    },
  };
}

function saveStates(entry: KeyEntry<unknown>, declarations: readonly Declaration[]): SavedState[] {
  const saved = new Array<SavedState>(entry.stateCount);
  for (let index = 0, at = 0; at < saved.length; index++) {
    const held = entry.states[index] as object | undefined;
    if (held === undefined) continue;
    const { name, kind } = declarations[index];
    const form = storedFormOf(kind);
    saved[at++] =
      held instanceof Lease
        ? [name, form.contents(held.data), form.deadlines(held.data)]
        : [name, form.contents(held)];
  }
  return saved;
}

function restoreState<K>(
  { registry, expiry }: KeyedStore<K>,
  entry: KeyEntry<K>,
  [name, contents, deadlines]: SavedState,
): void {
  const index = registry.declarations.findIndex((each) => each.name === name);
  const { kind, expires } = registry.declarations[index];
  const { restore, prune } = storedFormOf(kind);
  const data = restore(contents, deadlines);
  const lease = expires ? new Lease(data, entry, { index, prune }) : undefined;
  entry.states[index] = lease ?? data;
  entry.stateCount++;
  if (lease) expiry.watch(lease as Lease<unknown>, prune(data, -Infinity)!);
}
