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
  readonly cells: KeyMap<K, Cell>;
  /** Keys for which it fired in a subtask that was further on, before a change of parallelism. */
  fired: KeyMap<K, Cell> | undefined;
}

interface Cell {
  accumulator: unknown;
}

/** A key's windows in a checkpoint. `rank` is the key's place in that window. */
type SavedKey = [start: number, rank: number, accumulator: unknown, hasFired?: true][];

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
    task.gauge('keys', () => [...this.saveKeys()].length);
    task.gauge('timers', () => [...this.saveKeys()].flatMap(([, windows]) => windows).length);
    task.keep<number, SavedKey>({
      kind:
        `tumbling ${size}/${offset} in ${spec.assigner.time} time, lateness ${this.lateness}, ` +
        stateKindOf(fn.aggregator),
      save: () => this.passed,
      restore: (passed) => this.restorePassed(passed),
      redistribute: (saved) => Math.min(...saved),
      saveKeys: () => this.saveKeys(),
      freshDepth: 2,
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

  private add(shared: SharedWindow<K>, value: T, timestamp: Timestamp, key: K): unknown {
    const { aggregator } = this.fn;
    const { cells } = shared;
    const cell = cells.get(key) ?? (shared.fired && reopen(shared.fired, cells, key));
    if (cell) return (cell.accumulator = aggregator.add(value, cell.accumulator, timestamp));
    const accumulator = aggregator.add(value, aggregator.createAccumulator(), timestamp);
    cells.set(key, { accumulator });
    return accumulator;
  }

  private open(start: number): SharedWindow<K> {
    const shared: SharedWindow<K> = {
      start,
      end: start + this.size,
      cells: new KeyMap(),
      fired: undefined,
    };
    const firesAt = maxTimestamp(shared);
    this.windows.set(start, shared);
    this.timers.add(shared, firesAt > this.passed ? firesAt : firesAt + this.lateness);
    this.resetAlarm();
    return shared;
  }

  private saveKeys(): Iterable<readonly [K, SavedKey]> {
    const groups = [...this.windows.values()].flatMap((shared) => {
      const { start, cells, fired } = shared;
      const own = savedCells(start, cells, maxTimestamp(shared) <= this.passed);
      return fired ? [own, savedCells(start, fired, true)] : [own];
    });
    if (groups.length === 1) return groups[0];
    const keys = new KeyMap<K, SavedKey>();
    for (const group of groups) {
      for (const [key, windows] of group) {
        const known = keys.get(key);
        if (known) known.push(windows[0]);
        else keys.set(key, windows);
      }
    }
    return keys;
  }

  private restoreKeys(saved: readonly (readonly [K, SavedKey])[]): void {
    const cells = saved.flatMap(([key, windows]) => windows.map((cell) => [key, ...cell] as const));
    for (const [key, start, , accumulator, hasFired] of cells.sort((a, b) => a[2] - b[2])) {
      const shared = this.windows.get(start) ?? this.open(start);
      const isAhead = hasFired && maxTimestamp(shared) > this.passed;
      (isAhead ? (shared.fired ??= new KeyMap()) : shared.cells).set(key, { accumulator });
    }
  }
}

function* savedCells<K>(
  start: number,
  cells: KeyMap<K, Cell>,
  hasFired: boolean,
): Iterable<readonly [K, SavedKey]> {
  let rank = 0;
  for (const [key, { accumulator }] of cells) {
    yield [key, [hasFired ? [start, rank++, accumulator, true] : [start, rank++, accumulator]]];
  }
}

/** A new record makes a window that has fired for its key due again. */
function reopen<K>(fired: KeyMap<K, Cell>, cells: KeyMap<K, Cell>, key: K): Cell | undefined {
  const cell = fired.get(key);
  if (!cell) return undefined;
  fired.delete(key);
  cells.set(key, cell);
  return cell;
}
