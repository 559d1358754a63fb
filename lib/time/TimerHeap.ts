export interface Timer<Owner> {
  readonly time: number;
  readonly owner: Owner;
  /** Orders timers of equal time by when they were set. */
  readonly sequence: number;
  /** The timer's place in the heap, so that deleting it needs no search. */
  index: number;
}

/** A binary min-heap of timers, by time and then by the order in which they were set. */
export class TimerHeap<Owner> {
  /** The time of the first timer, or NaN, which is at or before no time. */
  firstTime = NaN;
  private readonly heap: Timer<Owner>[] = [];
  private nextSequence = 0;

  /** All timers, in no order. */
  get timers(): readonly Timer<Owner>[] {
    return this.heap;
  }

  get first(): Timer<Owner> {
    return this.heap[0];
  }

  add(owner: Owner, time: number, sequence = this.nextSequence): Timer<Owner> {
    const timer = { time, owner, sequence, index: this.heap.length };
    if (sequence >= this.nextSequence) this.nextSequence = sequence + 1;
    this.heap.push(timer);
    this.siftUp(timer);
    this.firstTime = this.heap[0].time;
    return timer;
  }

  delete(timer: Timer<Owner>): void {
    const last = this.heap.pop()!;
    if (last !== timer) {
      this.place(last, timer.index);
      this.siftDown(last);
      this.siftUp(last);
    }
    this.firstTime = this.heap.length > 0 ? this.heap[0].time : NaN;
  }

  private siftUp(timer: Timer<Owner>): void {
    let { index } = timer;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (!precedes(timer, this.heap[parent])) break;
      this.place(this.heap[parent], index);
      index = parent;
    }
    this.place(timer, index);
  }

  private siftDown(timer: Timer<Owner>): void {
    const { heap } = this;
    let { index } = timer;
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], timer)) break;
      this.place(heap[child], index);
      index = child;
    }
    this.place(timer, index);
  }

  private place(timer: Timer<Owner>, index: number): void {
    this.heap[index] = timer;
    timer.index = index;
  }
}

function precedes(a: Timer<unknown>, b: Timer<unknown>): boolean {
  return a.time < b.time || (a.time === b.time && a.sequence < b.sequence);
}

/** Sorts timers into the order in which they fire. */
export function inFiringOrder(a: Timer<unknown>, b: Timer<unknown>): number {
  return a.time - b.time || a.sequence - b.sequence;
}
