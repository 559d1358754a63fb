import { DataStreamError } from '../../engine/DataStreamError';
import type { Timestamp } from '../../engine/Sink';
import { BroadcastStore } from '../../state/BroadcastStore';
import { KeyedProcessRunner } from '../process/KeyedProcessRunner';
import type { ProcessFunction } from '../process/ProcessContext';
import type { BroadcastContext } from './BroadcastContext';

/** Adds broadcast state to the context of a keyed process function. */
export class BroadcastRunner<K, R> extends KeyedProcessRunner<K, R> {
  readonly broadcast = new BroadcastStore(this.spec.states.operator);

  readonly getBroadcastState: BroadcastContext['getBroadcastState'] = (descriptor) =>
    this.broadcast.getState(descriptor);

  readonly applyToKeyedState: BroadcastContext<K>['applyToKeyedState'] = (descriptor, visit) => {
    if (!this.broadcast.isWritable || this.key !== undefined)
      throw misplacedVisit(this.spec.states.operator);
    const state = this.getState(descriptor);
    for (const key of this.store.keysWith(this.spec.states.indexOf(descriptor))) {
      this.store.enter(key, this.timestamp);
      try {
        visit(key, state);
      } finally {
        this.store.leave();
      }
    }
  };

  callBroadcast<T>(fn: ProcessFunction<T, R, never>, value: T, timestamp: Timestamp): void {
    this.begin(timestamp);
    this.broadcast.isWritable = true;
    this.invoke(fn, value, timestamp);
    this.broadcast.isWritable = false;
  }
}

function misplacedVisit(operator: string): Error {
  const message = 'applyToKeyedState was called under a key. Call it from processBroadcastElement.';
  return new DataStreamError('INVALID_STATE', operator, message);
}
