import { checkMethods } from './arguments';

/** The hooks by which a source, sink or watermark generator puts state of its own into checkpoints. */
export interface CheckpointedFunction<State> {
  /** Called between records. The result is copied at once. */
  snapshotState?(): State;
  /** Called before `open` and the first record, and only if there is a checkpoint to restore. */
  restoreState?(state: State): void;
}

/** Refuses one hook without the other, which would lose the state in silence. */
export function checkHooks(operator: string, fn: CheckpointedFunction<unknown>): void {
  if (fn.snapshotState === undefined && fn.restoreState === undefined) return;
  checkMethods(operator, 'a function with state', fn, ['snapshotState', 'restoreState']);
}

/** The kind of saved state, which tells whether the function had hooks. */
export function kindOf(base: string, fn: CheckpointedFunction<unknown>): string {
  return fn.snapshotState ? `${base} with state` : base;
}
