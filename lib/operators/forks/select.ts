import type { OperatorFunction } from 'rxjs';
import { invalidArgument } from '../../engine/arguments';
import { unexpectedElement } from '../../engine/DataStreamError';
import { oneInput } from '../../engine/operator';
import { forwardTo, type Sink } from '../../engine/Sink';
import type { Named } from './split';

/**
 * After `split`, keeps the records that have any of `names`, each once. With no names it keeps all.
 *
 * @example
 * of(1, 2, 3).pipe(split((n) => (n > 1 ? 'big' : 'small')), select('big')); // 2, 3
 */
export function select<Name extends string, T>(
  ...names: NoInfer<Name>[]
): OperatorFunction<Named<Name, T>, T> {
  for (const name of names) {
    if (typeof name !== 'string') throw invalidArgument('select', 'each name', 'a string', name);
  }
  const isWanted = (name: Name): boolean => names.includes(name);
  return oneInput<Named<Name, T>, T>('select', (out): Sink<Named<Name, T>> => ({
    ...forwardTo(out),
    record(element, timestamp) {
      if (!Array.isArray(element?.names))
        throw unexpectedElement('select', element, 'Put split before select.');
      if (names.length === 0 || element.names.some(isWanted)) out.record(element.value, timestamp);
    },
  }));
}
