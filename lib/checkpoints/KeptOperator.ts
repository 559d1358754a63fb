import { DataStreamError } from '../engine/DataStreamError';
import { MAX_PARALLELISM } from '../engine/limits';
import type { OperatorState } from '../engine/OperatorState';
import { keyGroupCount, keyGroupOf, subtaskOfGroup } from '../records/keyGroups';
import type { KeyedColumns, SavedInstance, SavedState } from './Checkpoint';
import type { ClassRegistry } from './ClassRegistry';
import { labelOf, type Place } from './OperatorIds';
import { StateCopier } from './StateCopier';

/** Saves and restores the states of one running instance of an operator. */
export class KeptOperator {
  readonly states: OperatorState[] = [];
  readonly endedInputs = new Set<number>();
  readonly label: string;

  /** `saved` has all earlier instances, or is `undefined` if the operator starts empty. */
  constructor(
    readonly place: Place,
    private readonly saved: readonly SavedInstance[] | undefined,
    private readonly registry: ClassRegistry,
  ) {
    this.label = labelOf(place);
    for (const instance of this.predecessors) {
      registry.revive(this.label, instance);
      instance.endedInputs.forEach((input) => this.endedInputs.add(input));
    }
  }

  /** A sink may take part in checkpoints only to flush, and have nothing to save. */
  get isStateful(): boolean {
    return this.states.some((state) => state.save ?? state.saveKeys);
  }

  /** The earlier instances that have state for this one. */
  private get predecessors(): readonly SavedInstance[] {
    const { saved = [], place } = this;
    return saved.length === place.parallelism ? [saved[place.index]] : saved;
  }

  keep(state: OperatorState): void {
    const position = this.states.push(state) - 1;
    if (!this.saved) return;
    const parts = this.predecessors.map(({ data }) => data[position]);
    if (parts.some((part) => part?.kind !== state.kind)) throw this.changed();
    if (this.saved.length !== this.place.parallelism) return this.rescale(state, parts);
    const [{ own, keyed }] = parts;
    state.restore?.(own);
    if (keyed) state.restoreKeys?.(keyed.keys.map((key, i) => [key, keyed.states[i]]));
  }

  /** Throws if some of the saved state has not been asked for. */
  checkRestored(): void {
    if (this.predecessors.some(({ data }) => data.length > this.states.length))
      throw this.changed();
  }

  save(): SavedInstance {
    const copier = new StateCopier(this.label, this.registry);
    const data = this.states.map((state) => ({
      kind: state.kind,
      ...(state.save && { own: copier.copy(state.save()) }),
      ...(state.saveKeys && { keyed: toColumns(state.saveKeys(), copier, state.freshDepth) }),
    }));
    return { data, classes: copier.classes, endedInputs: [...this.endedInputs] };
  }

  private rescale(state: OperatorState, parts: readonly SavedState[]): void {
    if (state.restore) {
      if (!state.redistribute) throw this.cannotRescale('it has state that is not kept by key');
      // Every new instance is given the same saved ones, and must not share them with the others.
      const copier = new StateCopier(this.label, this.registry);
      const data = copier.copy(parts.map(({ own }) => own));
      const owns = this.registry.revive(this.label, { data, classes: copier.classes });
      state.restore(state.redistribute(owns));
    }
    state.restoreKeys?.(parts.flatMap(({ keyed }, index) => this.ownedKeys(keyed!, index)));
  }

  private ownedKeys({ groups, keys, states }: KeyedColumns, from: number): [unknown, unknown][] {
    const { index, parallelism, maker } = this.place;
    const isRoutedByKey = parallelism === 1 || maker?.node.name === 'partitionByKey';
    const owned: [unknown, unknown][] = [];
    groups.forEach((group, i) => {
      if (!isRoutedByKey || ownerOf(group, this.saved!.length) !== from) {
        throw this.cannotRescale('its records are not routed by partitionByKey with its own key');
      }
      if (ownerOf(group, parallelism) === index) owned.push([keys[i], states[i]]);
    });
    return owned;
  }

  private cannotRescale(reason: string): Error {
    const change = `from ${this.saved!.length} to ${this.place.parallelism}`;
    return mismatch(this.label, this.place.id, `its parallelism cannot go ${change}: ${reason}`);
  }

  private changed(): Error {
    const kinds = (states: readonly { kind: string }[]): string =>
      states.map(({ kind }) => `'${kind}'`).join(', ') || 'none';
    const before = kinds(this.predecessors[0].data);
    const problem = `its saved state is ${before}, but it now keeps ${kinds(this.states)}`;
    return mismatch(this.label, this.place.id, problem);
  }
}

export function mismatch(label: string, id: string, problem: string): Error {
  const cure = `Undo the change, or give that state up with { discard: ['${id}'] }.`;
  return new DataStreamError('CHECKPOINT_MISMATCH', label, `${problem}. ${cure}`);
}

function toColumns(
  entries: Iterable<readonly unknown[]>,
  copier: StateCopier,
  freshDepth?: number,
): KeyedColumns {
  const groups: number[] = [];
  const keys: unknown[] = [];
  const states: unknown[] = [];
  for (const entry of entries) {
    const key = entry[0];
    groups.push(keyGroupOf(key, MAX_PARALLELISM));
    keys.push(copier.copy(key, key));
    states.push(copier.copy(entry[1], key, freshDepth));
  }
  return { groups: new Uint16Array(groups), keys, states };
}

/** Every count of key groups divides the stored one, so no key is hashed again. */
function ownerOf(group: number, parallelism: number): number {
  const count = keyGroupCount(parallelism);
  return subtaskOfGroup(group % count, parallelism, count);
}
