import type { Aggregator } from '../../aggregators/Aggregator';
import type { Timestamp } from '../../engine/Sink';
import { TimerOwner } from '../../time/TimerQueue';

interface Entry<T, A> {
  readonly time: number;
  readonly value: T;
  readonly timestamp: Timestamp;
  /** In `older`: the accumulator of this record and all later ones there. */
  suffix: A | undefined;
}

/**
 * One key's records in time order, with their aggregate kept by the "two stacks" algorithm. Unlike
 * `SliceQueue`, it turns over only the older half, so that a record that is out of order nearly
 * always lands in the newer one, where a commutative aggregator takes it with a single `add`.
 */
export class TrailingRecords<K, T, A, R> extends TimerOwner {
  /** The latest time of a record or an expiry. */
  now = -Infinity;
  /** The oldest last. Always empty if the aggregator cannot merge. */
  private readonly older: Entry<T, A>[] = [];
  /** The oldest first. */
  private readonly newer: Entry<T, A>[] = [];
  private newerTotal: A;

  constructor(
    readonly key: K,
    private readonly aggregator: Aggregator<T, A, R>,
  ) {
    super();
    this.newerTotal = aggregator.createAccumulator();
  }

  /** `Infinity` if there is no record. */
  get oldestTime(): number {
    return (this.older.at(-1) ?? this.newer[0])?.time ?? Infinity;
  }

  add(value: T, time: number, timestamp: Timestamp): void {
    const { older, newer, aggregator } = this;
    const entry = { time, value, timestamp, suffix: undefined };
    if (older.length > 0 && time < older[0].time) return this.addOlder(entry);
    let place = newer.length;
    for (; place > 0 && newer[place - 1].time > time; place--) newer[place] = newer[place - 1];
    newer[place] = entry;
    if (place < newer.length - 1 && !aggregator.isCommutative) this.foldNewer();
    else this.newerTotal = aggregator.add(value, this.newerTotal, timestamp);
  }

  /** Drops the records that have the oldest time. */
  dropOldest(): void {
    const { older, newer, oldestTime } = this;
    while (this.oldestTime === oldestTime) {
      if (older.length === 0 && this.aggregator.merge) this.turnOver();
      if (older.length > 0) older.pop();
      else newer.shift();
    }
    if (!this.aggregator.merge) this.foldNewer();
  }

  result(): R {
    const { aggregator, older, newerTotal } = this;
    if (older.length === 0) return aggregator.getResult(newerTotal);
    const copy = aggregator.merge!(aggregator.createAccumulator(), older.at(-1)!.suffix as A);
    return aggregator.getResult(aggregator.merge!(copy, newerTotal));
  }

  /** The oldest first: for each record its value, the time that it counts from, and its timestamp. */
  save(): unknown[] {
    const saved: unknown[] = [];
    for (const { value, time, timestamp } of [...this.older].reverse().concat(this.newer)) {
      saved.push(value, time, timestamp);
    }
    return saved;
  }

  restore(saved: readonly unknown[]): void {
    for (let at = 0; at < saved.length; at += 3) {
      this.add(saved[at] as T, saved[at + 1] as number, saved[at + 2] as Timestamp);
    }
  }

  private addOlder(entry: Entry<T, A>): void {
    let place = 0;
    while (place < this.older.length && this.older[place].time > entry.time) place++;
    this.older.splice(place, 0, entry);
    this.makeSuffixes(place);
  }

  private turnOver(): void {
    const moved = this.newer.splice(0, Math.ceil(this.newer.length / 2));
    for (const entry of moved.reverse()) this.older.push(entry);
    this.makeSuffixes(0);
    this.foldNewer();
  }

  private makeSuffixes(from: number): void {
    const { older, aggregator } = this;
    for (let i = from; i < older.length; i++) {
      const entry = older[i];
      const own = aggregator.add(entry.value, aggregator.createAccumulator(), entry.timestamp);
      entry.suffix = i === 0 ? own : aggregator.merge!(own, older[i - 1].suffix as A);
    }
  }

  private foldNewer(): void {
    const { aggregator } = this;
    let total = aggregator.createAccumulator();
    for (const { value, timestamp } of this.newer) total = aggregator.add(value, total, timestamp);
    this.newerTotal = total;
  }
}
