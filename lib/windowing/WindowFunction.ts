import type { Aggregator } from '../aggregators/Aggregator';
import type { Sink, Timestamp } from '../engine/Sink';
import type { PaneLabel } from './Pane';

/** What becomes of a window's records, in one subscription: first a `V`, then outputs. */
export interface WindowFunction<K, T, W, V = unknown> {
  readonly aggregator: Aggregator<T, unknown, V>;
  /** Whether overlapping windows may be put together from shared partial results. */
  readonly mergesFreely?: boolean;
  /** Where signals and late records go. */
  readonly out: Sink<never>;
  emit(value: V, label: PaneLabel<K, W>, timestamp: Timestamp): void;
  /** Called once, by an operator that calls `release`, with a way to read its watermark. */
  followWatermark?(read: () => number): void;
  /** Called when a window is gone: because its time is up, or because it merged into another. */
  release?(key: K, window: W, reason: 'expired' | 'merged'): void;
}
