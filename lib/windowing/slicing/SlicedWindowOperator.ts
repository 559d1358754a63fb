import { stateKindOf } from '../../aggregators/Aggregator';
import type { OperatorState } from '../../engine/OperatorState';
import type { KeyedSink, Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyMap } from '../../state/KeyMap';
import type { TimeWindow } from '../TimeWindow';
import type { WindowFunction } from '../WindowFunction';
import type { WindowSpec } from '../WindowSpec';
import { Agenda } from './Agenda';
import { PeriodicWindowOperator } from './PeriodicWindowOperator';
import type { Periods } from './Periods';
import { restoreKey, saveKeys, SlicedKey, type SavedKey } from './SlicedKey';
import type { Partial, Slice } from './SliceQueue';

interface SavedCounters {
  readonly passed: number;
  readonly arrivals: number;
}

/**
 * `WindowOperator` for sliding windows with the default trigger. It gives the same
 * results, but adds each record once, to a slice that all its windows share.
 */
export class SlicedWindowOperator<K, T>
  extends PeriodicWindowOperator<K, T>
  implements KeyedSink<K, T>
{
  private readonly keys = new KeyMap<K, SlicedKey<K>>();
  private readonly agenda = new Agenda<SlicedKey<K>>();
  /** Whether a slice must hold only records that arrived one after another. */
  private readonly keepsOrder: boolean;
  private arrivals = 0;
  /**
   * After a change of parallelism, the time that had passed for keys whose subtask was further on.
   * Their slices are partly dropped, so the windows up to then must not fire afresh.
   */
  private ahead: KeyMap<K, number> | undefined = undefined;

  constructor(
    spec: WindowSpec<T, TimeWindow>,
    private readonly periods: Periods,
    fn: WindowFunction<K, T, TimeWindow>,
    task: Task,
  ) {
    super(spec, fn, task);
    this.keepsOrder = periods.overlap && !fn.aggregator.isCommutative;
    task.gauge('keys', () => this.keys.size);
    task.gauge('timers', () => [...this.keys.values()].reduce((n, state) => n + state.size, 0));
    task.keep(this.state(spec.assigner.time));
  }

  record(value: T, timestamp: Timestamp, key: K): void {
    const time = this.timeOf(value, timestamp);
    const state = this.keys.get(key);
    const slice = state?.latest;
    if (slice && time >= slice.start && time < slice.end && state.latestFiresAt > this.passed) {
      slice.accumulator = this.fn.aggregator.add(value, slice.accumulator, timestamp);
    } else {
      this.recordInAnySlice(value, timestamp, time, state ?? new SlicedKey(key));
    }
  }

  private state(domain: string): OperatorState<SavedCounters, SavedKey> {
    const { periods, keys } = this;
    return {
      kind:
        `slices ${periods} in ${domain} time, lateness ${this.lateness}, ` +
        stateKindOf(this.fn.aggregator),
      save: () => ({ passed: this.passed, arrivals: this.arrivals }),
      restore: ({ passed, arrivals }) => {
        this.restorePassed(passed);
        this.arrivals = arrivals;
      },
      redistribute: (saved) =>
        saved.reduce((a, b) => ({
          passed: Math.min(a.passed, b.passed),
          arrivals: Math.max(a.arrivals, b.arrivals),
        })),
      saveKeys: () => saveKeys(keys.values(), (key) => this.passedFor(key)),
      freshDepth: 2,
      restoreKeys: (saved) => {
        for (const [key, savedKey] of saved) {
          const state = restoreKey(key as K, savedKey, periods);
          keys.set(state.key, state);
          const [dueAt, , , passed = -Infinity] = savedKey;
          this.agenda.bringForward(state, dueAt);
          if (domain === 'event' && passed > this.passed)
            (this.ahead ??= new KeyMap()).set(state.key, passed);
        }
        this.resetAlarm();
      },
    };
  }

  private passedFor(key: K): number {
    return this.ahead ? Math.max(this.passed, this.ahead.get(key) ?? -Infinity) : this.passed;
  }

  private recordInAnySlice(
    value: T,
    timestamp: Timestamp,
    time: number,
    state: SlicedKey<K>,
  ): void {
    const { periods } = this;
    const passed = this.passedFor(state.key);
    const first = periods.firstStart(time);
    const last = periods.lastStart(time);
    if (first > last || this.expiresAt(last) <= passed)
      return this.refuse(value, timestamp, time, passed);
    if (state.size === 0) this.keys.set(state.key, state);
    const slice = (state.latest = this.sliceFor(state, time));
    slice.accumulator = this.fn.aggregator.add(value, slice.accumulator, timestamp);
    state.latestFiresAt = this.firesAt(first);

    let next = first;
    if (state.latestFiresAt <= passed) {
      state.invalidate();
      state.latestFiresAt = -Infinity;
      next = periods.firstStart(passed + 1);
      this.fireLate(state, first, Math.min(last, next - periods.slide), passed);
    }
    this.agenda.bringForward(state, next <= last ? this.firesAt(next) : this.expiresAt(last));
    this.resetAlarm();
  }

  private sliceFor(state: SlicedKey<K>, time: number): Slice {
    const start = this.periods.sliceStart(time);
    const isInOrder = state.size === 0 || start >= state.last!.start;
    if (this.keepsOrder && !isInOrder)
      state.disorderedThrough = Math.max(state.disorderedThrough, start);
    const known = this.keepsOrder ? state.latest : isInOrder ? state.last : state.firstFrom(start);
    if (known?.start === start) return known;
    const slice = {
      firstArrival: this.arrivals++,
      accumulator: this.fn.aggregator.createAccumulator(),
      start,
      end: this.periods.sliceEnd(time),
      suffix: undefined,
    };
    state.insert(slice);
    return slice;
  }

  /** Fires again the windows that a late record has joined, the latest first, as Flink does. */
  private fireLate(state: SlicedKey<K>, first: number, last: number, passed: number): void {
    const { size, slide } = this.periods;
    for (let start = last; start >= first && this.expiresAt(start) > passed; start -= slide) {
      const contents = state.fold(start, start + size, this.fn.aggregator)!;
      this.emit(state.key, { start, end: start + size }, contents.accumulator, 'late');
    }
  }

  protected get firstDue(): number {
    return this.agenda.firstTime;
  }

  protected wake(time: number): void {
    const window = { start: time + 1 - this.periods.size, end: time + 1 };
    const isWindowEnd = this.periods.lastStart(window.start) === window.start;
    const fired: { key: K; contents: Partial }[] = [];
    for (const state of this.agenda.takeFirst()) {
      const contents = isWindowEnd ? this.contentsOf(state, window) : undefined;
      if (contents) fired.push({ key: state.key, contents });
      this.moveOn(state, time);
    }
    fired.sort((a, b) => a.contents.firstArrival - b.contents.firstArrival);
    for (const { key, contents } of fired) this.emit(key, window, contents.accumulator, 'onTime');
  }

  private contentsOf(state: SlicedKey<K>, { start, end }: TimeWindow): Partial | undefined {
    const { aggregator } = this.fn;
    if (start > state.disorderedThrough) return state.slideTo(start, end, aggregator);
    return state.fold(start, end, aggregator);
  }

  /** Drops what has expired by `time`, and skips any empty windows ahead. */
  private moveOn(state: SlicedKey<K>, time: number): void {
    const { periods } = this;
    state.dropBefore(periods.firstStart(time + 1 - this.lateness));
    if (state.size === 0) {
      this.ahead?.delete(state.key);
      return this.keys.delete(state.key);
    }
    const next = periods.firstStart(time + 1);
    const slice = state.firstFrom(next);
    const dueAt = slice
      ? this.firesAt(Math.max(next, periods.firstStart(slice.start)))
      : this.expiresAt(periods.lastStart(state.last!.start));
    this.agenda.bringForward(state, dueAt);
  }

  private firesAt(windowStart: number): number {
    return windowStart + this.periods.size - 1;
  }

  private expiresAt(windowStart: number): number {
    return this.firesAt(windowStart) + this.lateness;
  }
}
