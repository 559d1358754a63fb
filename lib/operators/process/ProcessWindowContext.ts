import type { OutputTag } from '../../engine/OutputTag';
import type { Outputs } from '../../engine/TimestampedCollector';
import type { Collector, RichFunction } from '../../engine/userFunction';
import type { State, StateDescriptor } from '../../state/StateDescriptor';
import type { Clocks } from '../../time/TimerService';
import type { Firing } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { KeyedRuntimeContext } from './KeyedProcessContext';

/** One key's window, its state and the time. Valid only during the call. */
export interface WindowStateContext<K, W = TimeWindow> extends Clocks {
  readonly key: K;
  readonly window: W;
  /** State of this key and window. It lasts between firings, and ends if the window merges. */
  windowState<S extends State>(descriptor: StateDescriptor<S>): S;
  /** State of this key, which all its windows share. */
  globalState<S extends State>(descriptor: StateDescriptor<S>): S;
}

/** What `processWindow` knows about the current firing. */
export interface ProcessWindowContext<K, W = TimeWindow> extends WindowStateContext<K, W> {
  readonly firing: Firing;
  /** Emits `value` to a side output, with the window's last millisecond as its timestamp. */
  output<S>(tag: OutputTag<S>, value: NoInfer<S>): void;
}

/** Handles one firing. It emits by calling `out.collect`, or by returning an iterable. */
export type ProcessPane<K, T, W, R> = (
  key: K,
  context: ProcessWindowContext<K, W>,
  values: T[],
  out: Collector<R>,
) => Outputs<R>;

/** Handles the firings of windows, and their end. In `open`, `getState` gives global state. */
export interface ProcessWindowFunction<K, T, W, R> extends RichFunction<KeyedRuntimeContext> {
  process: ProcessPane<K, T, W, R>;
  /** Called when a window and its allowed lateness are over, just before its state is freed. */
  clear?: (context: WindowStateContext<K, W>) => void;
}
