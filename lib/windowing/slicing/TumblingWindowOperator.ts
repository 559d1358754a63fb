import { stateKindOf } from '../../aggregators/Aggregator';
import type { KeyedSink, Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyMap } from '../../state/KeyMap';
import { TimerHeap } from '../../time/TimerHeap';
import { maxTimestamp, periodStart, type TimeWindow } from '../TimeWindow';
import type { WindowFunction } from '../WindowFunction';
import type { WindowSpec } from '../WindowSpec';
import { PeriodicWindowOperator } from './PeriodicWindowOperator';

/** A window with the accumulators of all its keys, in the order in which they entered it. */
interface SharedWindow<K> extends TimeWindow {
  readonly cells: KeyMap<K, { accumulator: unknown }>;
}

/** A key's windows in a checkpoint. `rank` is the key's place in that window. */
type SavedKey = [start: number, rank: number, accumulator: unknown][];

/**
 * `WindowOperator` for tumbling windows with the default trigger. It gives the same results, but
 * all keys share a window's timer, and their accumulators are freed in one piece.
 */
export class TumblingWindowOperator<K, T>
  extends PeriodicWindowOperator<K, T>
  implements KeyedSink<K, T>
{
  private readonly windows = new Map<number, SharedWindow<K>>();
  private readonly timers = new TimerHeap<SharedWindow<K>>();
  /** The window that took the last record, until it fires. */
  private latest: SharedWindow<K> | undefined = undefined;

  constructor(
    spec: WindowSpec<T, TimeWindow>,
    private readonly size: number,
    private readonly offset: number,
    fn: WindowFunction<K, T, TimeWindow>,
    task: Task,
  ) {
    super(spec, fn, task);
    task.gauge('keys', () => this.byKey().size);
    task.gauge('timers', () => [...this.byKey().values()].flat().length);
    task.keep<number, SavedKey>({
      kind:
        `tumbling ${size}/${offset} in ${spec.assigner.time} time, lateness ${this.lateness}, ` +
        stateKindOf(fn.aggregator),
      save: () => this.passed,
      restore: (passed) => this.restorePassed(passed),
      redistribute: (saved) => Math.min(...saved),
      saveKeys: () => this.byKey(),
      restoreKeys: (saved) => this.restoreKeys(saved as readonly (readonly [K, SavedKey])[]),
    });
  }

  record(value: T, timestamp: Timestamp, key: K): void {
    const time = this.timeOf(value, timestamp);
    const { latest } = this;
    if (latest && time >= latest.start && time < latest.end)
      this.add(latest, value, timestamp, key);
    else this.recordInAnyWindow(value, timestamp, time, key);
  }

  protected get firstDue(): number {
    return this.timers.firstTime;
  }

  protected wake(time: number): void {
    const shared = this.timers.first.owner;
    const window = { start: shared.start, end: shared.end };
    this.timers.delete(this.timers.first);
    this.latest = undefined;
    if (time === maxTimestamp(window)) {
      for (const [key, { accumulator }] of shared.cells)
        this.emit(key, window, accumulator, 'onTime');
    }
    const expiresAt = maxTimestamp(window) + this.lateness;
    if (time < expiresAt) this.timers.add(shared, expiresAt);
    else this.windows.delete(shared.start);
  }

  private recordInAnyWindow(value: T, timestamp: Timestamp, time: number, key: K): void {
    const start = periodStart(time, this.offset, this.size);
    const end = start + this.size;
    if (end - 1 + this.lateness <= this.passed) return this.refuse(value, timestamp, time);
    const shared = this.windows.get(start) ?? this.open(start);
    const accumulator = this.add(shared, value, timestamp, key);
    if (end - 1 > this.passed) this.latest = shared;
    else this.emit(key, { start, end }, accumulator, 'late');
  }

  private add({ cells }: SharedWindow<K>, value: T, timestamp: Timestamp, key: K): unknown {
    const { aggregator } = this.fn;
    const cell = cells.get(key);
    if (cell) return (cell.accumulator = aggregator.add(value, cell.accumulator, timestamp));
    const accumulator = aggregator.add(value, aggregator.createAccumulator(), timestamp);
    cells.set(key, { accumulator });
    return accumulator;
  }

  private open(start: number): SharedWindow<K> {
    const shared: SharedWindow<K> = { start, end: start + this.size, cells: new KeyMap() };
    const firesAt = maxTimestamp(shared);
    this.windows.set(start, shared);
    this.timers.add(shared, firesAt > this.passed ? firesAt : firesAt + this.lateness);
    this.resetAlarm();
    return shared;
  }

  private byKey(): KeyMap<K, SavedKey> {
    const keys = new KeyMap<K, SavedKey>();
    for (const { start, cells } of this.windows.values()) {
      let rank = 0;
      for (const [key, { accumulator }] of cells) {
        const known = keys.get(key);
        if (known) known.push([start, rank++, accumulator]);
        else keys.set(key, [[start, rank++, accumulator]]);
      }
    }
    return keys;
  }

  private restoreKeys(saved: readonly (readonly [K, SavedKey])[]): void {
    const cells = saved.flatMap(([key, windows]) => windows.map((cell) => [key, ...cell] as const));
    for (const [key, start, , accumulator] of cells.sort((a, b) => a[2] - b[2])) {
      (this.windows.get(start) ?? this.open(start)).cells.set(key, { accumulator });
    }
  }
}
