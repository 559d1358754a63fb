import { Subscription } from 'rxjs';

/** A condition that lasts while anyone holds it, such as "a buffer downstream is full". */
export class Latch {
  /** Whether anyone holds the latch. A plain field, because sources read it for every record. */
  isHeld = false;
  private holders = 0;
  private listeners: Set<() => void> | undefined;

  /** Holds the latch until the result is unsubscribed. */
  hold(): Subscription {
    this.count(1);
    return new Subscription(() => this.count(-1));
  }

  /** Calls `listener` whenever `isHeld` changes. */
  onChange(listener: () => void): Subscription {
    const listeners = (this.listeners ??= new Set());
    listeners.add(listener);
    return new Subscription(() => listeners.delete(listener));
  }

  /** Holds `other` for as long as this latch is held. */
  propagateTo(other: Latch): Subscription {
    let held: Subscription | undefined;
    const update = (): void => {
      const previous = held;
      held = this.isHeld ? other.hold() : undefined;
      previous?.unsubscribe();
    };
    const link = this.onChange(update);
    link.add(() => held?.unsubscribe());
    update();
    return link;
  }

  private count(change: number): void {
    this.holders += change;
    if (this.isHeld === this.holders > 0) return;
    this.isHeld = !this.isHeld;
    if (this.listeners) for (const listener of [...this.listeners]) listener();
  }
}
