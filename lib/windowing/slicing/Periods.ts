import { periodStart } from '../TimeWindow';

/**
 * The shape of tumbling and sliding windows: one of length `size` starts every `slide`. Cutting at
 * every start and every end gives slices, and each window is a run of whole slices.
 */
export class Periods {
  constructor(
    readonly size: number,
    readonly slide: number,
    private readonly offset: number,
  ) {}

  toString(): string {
    return `${this.size}/${this.slide}/${this.offset}`;
  }

  get overlap(): boolean {
    return this.size > this.slide;
  }

  /** The start of the last window that starts at or before `position`. */
  lastStart(position: number): number {
    return periodStart(position, this.offset, this.slide);
  }

  /** The start of the first window that ends after `position`. */
  firstStart(position: number): number {
    return this.lastStart(position - this.size) + this.slide;
  }

  /** The start of the slice that holds `position`. */
  sliceStart(position: number): number {
    return Math.max(this.lastStart(position), this.firstStart(position) + this.size - this.slide);
  }

  sliceEnd(position: number): number {
    return Math.min(this.lastStart(position) + this.slide, this.firstStart(position) + this.size);
  }
}
