import type { Observable } from 'rxjs';
import { DataStreamError } from '../engine/DataStreamError';
import type { OperatorState } from '../engine/OperatorState';
import type { Sink } from '../engine/Sink';
import { isStream } from '../engine/Stream';
import { hasEventTime, NODE, type StreamNode } from '../engine/StreamNode';
import type { Supervisor } from '../engine/Supervisor';
import type { Gauge } from '../engine/Task';
import type { SavedInstance, Snapshot } from './Checkpoint';
import type { ClassRegistry } from './ClassRegistry';
import { EndWatch } from './EndWatch';
import { KeptOperator, mismatch } from './KeptOperator';
import { refusal, type OperatorIds, type Place } from './OperatorIds';

export interface Restore {
  readonly snapshot: Snapshot;
  /** The ids of operators whose saved state is given up. */
  readonly discard: readonly string[];
}

interface Opening {
  readonly operator: KeptOperator;
  goesByTime: boolean;
  inputs: number;
}

/**
 * Saves and restores the state of a set of streams. It knows nothing of storage or timing: chain the
 * streams with it as a supervisor, call `seal` before any input, and `save` between inputs.
 */
export class StateKeeper implements Supervisor {
  private readonly operators: KeptOperator[] = [];
  /** The operators that are being created, the innermost last. */
  private readonly openings: Opening[] = [];
  private readonly joinedForks = new Set<StreamNode>();
  private isSealed = false;

  constructor(
    private readonly ids: OperatorIds,
    private readonly registry: ClassRegistry,
    private readonly restore?: Restore,
  ) {}

  get states(): OperatorState[] {
    return this.operators.flatMap(({ states }) => states);
  }

  onOpen<T>(node: StreamNode, out: Sink<T>): Sink<T> {
    const place = this.ids.open(node, this.openings.at(-1)?.operator.place);
    const isDiscarded = this.restore?.discard.includes(place.id);
    const saved = isDiscarded ? undefined : this.restore?.snapshot.operators.get(place.id);
    const operator = new KeptOperator(place, saved, this.registry);
    this.operators.push(operator);
    this.openings.push({ operator, goesByTime: false, inputs: 0 });
    return out;
  }

  onOpened(): void {
    this.openings.pop();
  }

  onGauge(gauge: Gauge): void {
    const opening = this.openings.at(-1);
    if (opening && gauge !== 'keys') opening.goesByTime = true;
  }

  onChain<T>(source: Observable<T>, sink: Sink<T>): Sink<T> {
    if (isStream(source) && source.fork) this.joinedForks.add(source[NODE]);
    const opening = this.openings.at(-1);
    if (!opening?.goesByTime) return sink;
    const input = opening.inputs++;
    return hasEventTime(source) ? new EndWatch(sink, opening.operator, input) : sink;
  }

  onKeep(state: OperatorState): void {
    const operator = this.openings.at(-1)?.operator;
    if (!operator || this.isSealed) {
      const message =
        'it was created while the job ran, so a checkpoint has no place for its state. ' +
        'Put retry and repeat after checkpointed.';
      throw refusal(operator?.label ?? state.kind, message);
    }
    operator.keep(state);
  }

  /** Says that all operators exist, and throws unless they and the restored state fit each other. */
  seal(): void {
    this.isSealed = true;
    for (const { place } of this.operators) this.joinedForks.delete(place.node);
    for (const { name } of this.joinedForks) {
      throw refusal(name, 'it already runs for a subscriber outside the job. Use one execute.');
    }
    if (!this.restore) return;
    const { snapshot, discard } = this.restore;
    const present = new Set(this.operators.map(({ place }) => place.id));
    for (const id of snapshot.operators.keys()) {
      if (present.has(id) || discard.includes(id)) continue;
      throw mismatch(id, id, 'the checkpoint has its state, but the pipeline has no such operator');
    }
    for (const operator of this.operators) {
      operator.checkRestored();
      const { isStateful, place, label } = operator;
      if (!isStateful || snapshot.operators.has(place.id) || this.isNew(place)) continue;
      const message = 'the checkpoint has no state for it. To start it empty, give it a new uid.';
      throw new DataStreamError('CHECKPOINT_MISMATCH', label, message);
    }
  }

  save(): Snapshot {
    const stateful = new Set(
      this.operators.filter(({ isStateful }) => isStateful).map(({ place }) => place.id),
    );
    const operators = new Map<string, SavedInstance[]>();
    for (const operator of this.operators) {
      const { id, index, parallelism } = operator.place;
      if (!stateful.has(id)) continue;
      if (!operators.has(id)) operators.set(id, Array(parallelism).fill(NO_STATE));
      operators.get(id)![index] = operator.save();
    }
    return { plan: this.ids.plan, operators };
  }

  private isNew({ id, node: { uid }, maker }: Place): boolean {
    const { snapshot, discard } = this.restore!;
    if (discard.includes(id) || (uid !== undefined && !snapshot.plan.includes(uid))) return true;
    return maker !== undefined && this.isNew(maker);
  }
}

/** Stands for a subtask in which the operator does not run. */
const NO_STATE: SavedInstance = { data: [], classes: new Map(), endedInputs: [] };
