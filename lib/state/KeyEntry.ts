import { TimerOwner } from '../time/TimerQueue';

/** All that an operator keeps for one key: its timers, and its states by their slot's index. */
export class KeyEntry<K> extends TimerOwner {
  stateCount = 0;

  constructor(
    readonly key: K,
    readonly states: unknown[],
  ) {
    super();
  }
}
