import type { OperatorState } from '../../engine/OperatorState';

/** Picks the subtasks from `first` to `last` in turn. */
export class RoundRobin implements OperatorState<number> {
  readonly kind = 'turn';
  private next: number;

  constructor(
    private readonly first: number,
    private readonly last: number,
  ) {
    // Flink numbers a sender's channels by the target's index modulo their count, and starts at 0.
    this.next = last - (last % (last - first + 1));
  }

  readonly route = (): number => {
    const index = this.next;
    this.next = index === this.last ? this.first : index + 1;
    return index;
  };

  save(): number {
    return this.next;
  }

  restore(next: number): void {
    if (next >= this.first && next <= this.last) this.next = next;
  }

  redistribute([first]: readonly number[]): number {
    return first;
  }
}
