import { TimerHeap } from '../../time/TimerHeap';

/** Something that waits for one time, or for none if `dueAt` is `Infinity`. */
export interface Appointment {
  dueAt: number;
}

/** Timers for many owners that share few times: one heap entry serves all that are due together. */
export class Agenda<Owner extends Appointment> {
  private readonly heap = new TimerHeap<Owner[]>();
  private readonly byTime = new Map<number, Owner[]>();

  /** NaN when nothing is due, which is at or before no time. */
  get firstTime(): number {
    return this.heap.firstTime;
  }

  /** Makes `owner` due at `time`, unless it is due by then already. */
  bringForward(owner: Owner, time: number): void {
    if (owner.dueAt <= time) return;
    owner.dueAt = time;
    const owners = this.byTime.get(time);
    if (owners) owners.push(owner);
    else this.byTime.set(time, this.heap.add([owner], time).owner);
  }

  /** Removes the first time, and returns the owners that are still due then. */
  takeFirst(): Owner[] {
    const { time, owner: owners } = this.heap.first;
    this.heap.delete(this.heap.first);
    this.byTime.delete(time);
    return owners.filter((owner) => {
      if (owner.dueAt !== time) return false;
      owner.dueAt = Infinity;
      return true;
    });
  }
}
