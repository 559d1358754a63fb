import type { Prune } from './Expiry';
import { ExpiryQueue } from './ExpiryQueue';
import { KeyMap } from './KeyMap';
import { pruneList, type ListData } from './listState';
import { pruneMap, type MapData } from './MapHandle';
import { pruneValue, type ValueData } from './valueState';

/** How the data `D` of one kind of state is saved: as contents, and with a ttl as deadlines too. */
export interface StoredForm<D, Contents = unknown, Deadlines = unknown> {
  contents(data: D): Contents;
  deadlines(data: D): Deadlines;
  restore(contents: Contents, deadlines?: Deadlines): D;
  readonly prune: Prune<D>;
}

const valueForm: StoredForm<ValueData<unknown>, unknown, number> = {
  contents: ({ value }) => value,
  deadlines: ({ deadline }) => deadline,
  restore: (value, deadline = Infinity) => ({ value, deadline }),
  prune: pruneValue,
};

const listForm: StoredForm<ListData<unknown>, unknown[], number[]> = {
  contents: ({ values, expired }) => (expired > 0 ? values.slice(expired) : values),
  deadlines: ({ deadlines, expired }) => deadlines!.slice(expired),
  restore: (values, deadlines) => ({ values, deadlines, expired: 0 }),
  prune: pruneList,
};

type Pairs<V> = readonly (readonly [key: unknown, value: V])[];

export const mapForm: StoredForm<MapData<unknown, unknown>, Pairs<unknown>, Pairs<number>> = {
  contents: ({ values }) => [...values.values()],
  deadlines: ({ deadlines }) => Array.from(deadlines!, ({ key, deadline }) => [key, deadline]),
  restore(entries, deadlines) {
    const data: MapData<unknown, unknown> = {
      values: new KeyMap(),
      deadlines: deadlines && new ExpiryQueue(),
    };
    for (const [key, value] of entries) data.values.set(key, [key, value]);
    for (const [key, deadline] of deadlines ?? []) data.deadlines!.renew(key, undefined, deadline);
    return data;
  },
  prune: pruneMap,
};

/** By kind, not by descriptor: state is restored before the function first asks for it. */
export function storedFormOf(kind: string): StoredForm<object> {
  const form = kind === 'mapState' ? mapForm : kind === 'listState' ? listForm : valueForm;
  return form as unknown as StoredForm<object>;
}
