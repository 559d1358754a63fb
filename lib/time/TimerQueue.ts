import { TimerHeap, type Timer } from './TimerHeap';

/** Which clock a timer or a window follows: the records' own, or the scheduler's. */
export type TimeDomain = 'event' | 'processing';

/** An owner's timers by time. Most owners have one, which is kept without a Map. */
type OwnedTimers = Timer<never> | Map<number, Timer<never>> | undefined;

/** An owner's timers in a checkpoint: for each its time, then its rank among equal times. */
export type SavedTimers = readonly number[] | null;

/** What timers belong to: a key, or a key's window. Only `TimerQueue` touches these fields. */
export class TimerOwner {
  eventTimers: OwnedTimers = undefined;
  processingTimers: OwnedTimers = undefined;

  get hasTimers(): boolean {
    return this.eventTimers !== undefined || this.processingTimers !== undefined;
  }
}

/** The timers of one time domain. An owner has at most one timer for each time. */
export class TimerQueue<Owner extends TimerOwner> {
  readonly heap = new TimerHeap<Owner>();

  constructor(private readonly domain: TimeDomain) {}

  add(owner: Owner, time: number, sequence?: number): void {
    const owned = this.ownedBy(owner);
    if (find(owned, time)) return;
    const timer = this.heap.add(owner, time, sequence) as Timer<never>;
    if (owned === undefined) this.store(owner, timer);
    else if (owned instanceof Map) owned.set(time, timer);
    else this.store(owner, new Map([[owned.time, owned]]).set(time, timer));
  }

  delete(owner: Owner, time: number): void {
    const owned = this.ownedBy(owner);
    const timer = find(owned, time);
    if (!timer) return;
    this.heap.delete(timer);
    if (owned instanceof Map && owned.size > 1) owned.delete(time);
    else this.store(owner, undefined);
  }

  deleteAll(owner: Owner): void {
    const owned = this.ownedBy(owner);
    if (owned instanceof Map) for (const timer of owned.values()) this.heap.delete(timer);
    else if (owned) this.heap.delete(owned);
    this.store(owner, undefined);
  }

  save(owner: Owner): SavedTimers {
    const owned = this.ownedBy(owner);
    if (!(owned instanceof Map)) return owned ? [owned.time, owned.sequence] : null;
    const saved: number[] = [];
    for (const { time, sequence } of owned.values()) saved.push(time, sequence);
    return saved;
  }

  restore(owner: Owner, saved: SavedTimers): void {
    for (let i = 0; saved && i < saved.length; i += 2) this.add(owner, saved[i], saved[i + 1]);
  }

  private ownedBy(owner: Owner): OwnedTimers {
    return this.domain === 'event' ? owner.eventTimers : owner.processingTimers;
  }

  private store(owner: Owner, owned: OwnedTimers): void {
    if (this.domain === 'event') owner.eventTimers = owned;
    else owner.processingTimers = owned;
  }
}

function find(owned: OwnedTimers, time: number): Timer<never> | undefined {
  if (owned instanceof Map) return owned.get(time);
  return owned?.time === time ? owned : undefined;
}
