import type { OperatorState } from '../engine/OperatorState';
import { waitForAll, type Steps } from './eagerly';
import type { JobRun } from './JobRun';

/**
 * Fetches the state that lives in other threads, so that the cut itself can be synchronous. It goes
 * downstream step by step, so that what one operator emits precedes the barrier of the next.
 */
export function* align(states: readonly OperatorState[], checkpointId: number, run: JobRun): Steps {
  const remote = states.filter((state) => state.align);
  if (remote.length === 0) return;
  const depths = new Set(remote.map(({ depth = 0 }) => depth).sort((a, b) => a - b));
  const pause = run.pauseSources();
  try {
    for (const step of depths) {
      const due = remote.filter(({ depth = 0 }) => depth === step);
      yield* waitForAll(due.map((state) => () => state.align!(checkpointId)));
    }
  } finally {
    pause.unsubscribe();
  }
}
