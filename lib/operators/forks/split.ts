import type { OperatorFunction } from 'rxjs';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { forkOf } from '../../engine/Fork';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import type { Stream } from '../../engine/Stream';
import {
  methodOf,
  openFunction,
  runtimeContext,
  type UserFunction,
} from '../../engine/userFunction';
import { MapOperator } from '../basic/map';

/** A record with the names that `split` gave it. */
export interface Named<Name extends string, T> {
  readonly names: readonly Name[];
  readonly value: T;
}

/**
 * Gives each record one name or several, for `select` to pick by. The result is multicast, so the
 * source runs once however many branches there are.
 *
 * @example
 * const numbers$ = of(1, 2, 3).pipe(split((n) => (n % 2 === 0 ? 'even' : 'odd')));
 * numbers$.pipe(select('odd')); // 1, 3
 */
export function split<T, const Name extends string>(
  fn: UserFunction<'select', (value: T) => Name | readonly Name[] | ReadonlySet<Name>>,
): OperatorFunction<T, Named<Name, T>> {
  const namesOf = methodOf('split', 'select', fn);
  const name = (value: T): Named<Name, T> => ({ names: toNames<Name>(namesOf(value)), value });
  const naming = oneInput('split', (out: Sink<Named<Name, T>>, task, node) => {
    return new MapOperator(openFunction(fn, runtimeContext(node), out, task), name);
  });
  return (source) => {
    const named = naming(source) as Stream<Named<Name, T>>;
    forkOf(named);
    return named;
  };
}

function toNames<Name>(given: unknown): Name[] {
  const isMany = typeof given === 'object' && given !== null && Symbol.iterator in given;
  const names = isMany ? [...(given as Iterable<unknown>)] : [given];
  if (names.every((name) => typeof name === 'string')) return names as Name[];
  const message = `the function must return a name or a list of names, but returned ${show(given)}.`;
  throw new DataStreamError('INVALID_RESULT', 'split', message);
}
