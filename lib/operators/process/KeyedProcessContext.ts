import type { Outputs } from '../../engine/TimestampedCollector';
import type { Collector, RuntimeContext } from '../../engine/userFunction';
import type { State, StateDescriptor } from '../../state/StateDescriptor';
import type { TimeDomain } from '../../time/TimerQueue';
import type { TimerService } from '../../time/TimerService';
import type { ProcessContext } from './ProcessContext';

/** What `open` is given by an operator that has keyed state. */
export interface KeyedRuntimeContext extends RuntimeContext {
  /** A handle to keep. It can be read and written whenever there is a current key. */
  getState<S extends State>(descriptor: StateDescriptor<S>): S;
}

/** What a keyed process function knows about the current record. Valid only during the call. */
export interface KeyedProcessContext<K> extends ProcessContext {
  readonly key: K;
  /** The clocks, and the current key's timers. */
  readonly timerService: TimerService;
  /** The current key's state. */
  getState<S extends State>(descriptor: StateDescriptor<S>): S;
}

/** The context for an input with keys of type `K`, which is `never` for an input without keys. */
export type ContextFor<K> = [K] extends [never] ? ProcessContext : KeyedProcessContext<K>;

/** What `onTimer` knows about the timer that fires. */
export interface OnTimerContext<K> extends KeyedProcessContext<K> {
  /** The timer's time. */
  readonly timestamp: number;
  readonly timeDomain: TimeDomain;
}

/** Handles a timer. It emits by calling `out.collect`, or by returning an iterable. */
export type TimerFunction<R, Context> = (
  time: number,
  context: Context,
  out: Collector<R>,
) => Outputs<R>;
