import { invalidArgument } from '../engine/arguments';
import { DataStreamError } from '../engine/DataStreamError';
import type { Declaration, KeyedStore, StoreRegistry } from './KeyedStore';
import type { State, StateDefinition, StateDescriptor } from './StateDescriptor';
import { ExpiringSlot, StateSlot } from './StateSlot';

interface Registered {
  readonly kind: string;
  readonly index: number;
  readonly handle: State;
}

/**
 * The named states of an operator. It holds no data: its handles lead to whichever run of the
 * operator is handling a key. So a function object may keep a handle, though all subscriptions and
 * subtasks share that object.
 */
export class StateRegistry implements StoreRegistry {
  active: KeyedStore<unknown> | undefined = undefined;
  readonly declarations: Declaration[] = [];
  private readonly byName = new Map<string, Registered>();

  constructor(readonly operator: string) {}

  get size(): number {
    return this.declarations.length;
  }

  // An arrow, so that it can be taken out of a context.
  readonly getState = <S extends State>(descriptor: StateDescriptor<S>): S =>
    this.find(descriptor).handle as S;

  indexOf(descriptor: StateDescriptor<State>): number {
    return this.find(descriptor).index;
  }

  store(): KeyedStore<unknown> {
    if (this.active !== undefined) return this.active;
    const message =
      'state and timers belong to a key, and there is none now. Use them while the function ' +
      'handles a timer or a record that has been through keyBy.';
    throw new DataStreamError('INVALID_STATE', this.operator, message);
  }

  declare(declaration: Declaration): number {
    const index = this.declarations.findIndex(({ name }) => name === declaration.name);
    if (index < 0) return this.declarations.push(declaration) - 1;
    const [known, given] = [this.declarations[index], declaration].map(
      ({ kind, expires }) => `a ${kind} ${expires ? 'with' : 'without'} a ttl`,
    );
    if (known === given) return index;
    const message =
      `the checkpoint and the function disagree on '${declaration.name}': ${known}, or ${given}. ` +
      'Declare it as it was, or give the new state another name.';
    throw new DataStreamError('CHECKPOINT_MISMATCH', this.operator, message);
  }

  private find(descriptor: StateDescriptor<State>): Registered {
    const known = this.byName.get(descriptor?.name);
    if (known === undefined) return this.register(descriptor as StateDefinition<State, object>);
    if (known.kind === descriptor.kind) return known;
    const message =
      `'${descriptor.name}' is a ${known.kind}, and cannot also be a ${descriptor.kind}. ` +
      'Give each state a name of its own.';
    throw new DataStreamError('INVALID_STATE', this.operator, message);
  }

  private register(definition: StateDefinition<State, object>): Registered {
    if (typeof definition?.createHandle !== 'function') {
      const expected = 'made by valueState, listState, mapState, reducingState or aggregatingState';
      throw invalidArgument(this.operator, 'a keyed state', expected, definition);
    }
    const { name, kind, ttl, updateOnRead, prune } = definition;
    const index = this.declare({ name, kind, expires: ttl !== undefined });
    const slot =
      ttl === undefined
        ? new StateSlot(this, index)
        : new ExpiringSlot(this, index, ttl, updateOnRead, prune);
    const registered = { kind, index, handle: definition.createHandle(slot) };
    this.byName.set(name, registered);
    return registered;
  }
}
