/**
 * What an operator, source or sink contributes to a checkpoint. `Own` is the state of one running
 * instance, and `PerKey` that of one key, which can move to another instance.
 *
 * Saving happens between inputs, never during one, and what is returned is copied at once, so it
 * may be the live data. Restoring happens within `Task.keep`, before any input, and emits nothing.
 * A source that could emit at once starts through `Task.startSource`.
 */
export interface OperatorState<Own = unknown, PerKey = unknown> {
  /**
   * Names the layout, with every argument that gives it meaning, such as `'slices 60000/10000'`.
   * Saved state of another kind is refused. Kinds and layouts are part of the stored format.
   */
  readonly kind: string;
  /**
   * For state that lives elsewhere: called before `save`, with the sources paused, to send a barrier
   * and fetch it. From then until `prepare` the operator must emit only what preceded the barrier.
   */
  align?(checkpointId: number): PromiseLike<void>;
  /** With `align`: the operator's distance from a source. Nearer ones are aligned first. */
  readonly depth?: number;
  save?(): Own;
  restore?(saved: Own): void;
  /**
   * At another parallelism, makes one instance's state from those of all earlier instances. Without
   * it, an operator that has `save` cannot be rescaled.
   */
  redistribute?(saved: readonly Own[]): Own;
  saveKeys?(): Iterable<readonly [key: unknown, state: PerKey]>;
  /**
   * How many levels of arrays, from the top of each key's state, `saveKeys` always makes anew. The
   * checkpoint takes these over in place of copying them, so no live array may be that near the top.
   */
  readonly freshDepth?: number;
  /** Called once, after `restore`, with the keys of this instance in the order they were saved. */
  restoreKeys?(saved: readonly (readonly [key: unknown, state: PerKey])[]): void;
  /** For sinks: called after `save`. The checkpoint is stored only once this has settled. */
  prepare?(checkpointId: number): void | PromiseLike<void>;
  /** For sinks: the checkpoint is stored, so the output before it may be made visible. */
  commit?(checkpointId: number): void | PromiseLike<void>;
  /** The job has stopped, and no further `save`, `prepare` or `commit` will come. */
  dispose?(): void | PromiseLike<void>;
}
