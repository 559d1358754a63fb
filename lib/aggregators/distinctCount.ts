import type { Selector } from '../records/fields';
import { hashCode, keySelector, keysEqual, type Key } from '../records/keys';
import type { Aggregator } from './Aggregator';

/**
 * The exact number of different values, compared by value as keys are. It holds each of them.
 *
 * @example
 * aggregate({ visitors: agg.distinctCount('userId') });
 */
export function distinctCount<T>(
  selector: NoInfer<Selector<T, Key>>,
): Aggregator<T, unknown, number> {
  const select = keySelector<T, Key>('agg.distinctCount', [selector]);
  const aggregator: Aggregator<T, Seen, number> = {
    isCommutative: true,
    stateKind: 'distinct',
    createAccumulator: () => ({ primitives: new Set(), objects: undefined, objectCount: 0 }),
    add: (record, seen) => include(seen, select(record)),
    getResult: (seen) => seen.primitives.size + seen.objectCount,
    merge(earlier, later) {
      for (const key of later.primitives) include(earlier, key);
      later.objects?.forEach((bucket) => bucket.forEach((key) => include(earlier, key)));
      return earlier;
    },
  };
  return aggregator;
}

/** Not a `KeyMap`, because an accumulator must be plain data. */
interface Seen {
  readonly primitives: Set<Key>;
  /** Dates and hashable objects, by hash code. */
  objects: Map<number, Key[]> | undefined;
  objectCount: number;
}

function include(seen: Seen, key: Key): Seen {
  if (typeof key !== 'object') {
    seen.primitives.add(key);
    return seen;
  }
  const hash = hashCode(key);
  const bucket = (seen.objects ??= new Map<number, Key[]>()).get(hash) ?? [];
  for (const other of bucket) if (keysEqual(other, key)) return seen;
  bucket.push(key);
  seen.objects.set(hash, bucket);
  seen.objectCount++;
  return seen;
}
