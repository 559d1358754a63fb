import type { Aggregator } from '../../aggregators/Aggregator';
import type { Periods } from './Periods';

/** An accumulator of some records, and when the first of them arrived. */
export interface Partial {
  readonly firstArrival: number;
  accumulator: unknown;
}

/** Records of one key whose positions are from `start` up to `end`. */
export interface Slice extends Partial {
  readonly start: number;
  readonly end: number;
  /** This slice and all after it up to the queue's pivot. */
  suffix: Partial | undefined;
}

/** Slices in a checkpoint: for each its `start`, `firstArrival` and `accumulator`. */
export type SavedSlices = readonly unknown[];

type Merger = Pick<Aggregator<never, unknown, unknown>, 'createAccumulator' | 'merge'>;

/**
 * One key's slices in order, with the "two stacks" algorithm for a window that slides over them.
 * Slices before a pivot each know their suffix, and those after it share one running total, so a
 * window is one merge of the two. When the window's start passes the pivot, suffixes are made
 * afresh: constant work per slice, and nothing is ever subtracted.
 */
export class SliceQueue {
  private slices: Slice[] = [];
  /** The slices before this index have been dropped. */
  private head = 0;
  private pivot = 0;
  /** The slices from `pivot` up to `backEnd`, merged. */
  private back: Partial | undefined = undefined;
  private backEnd = 0;

  get size(): number {
    return this.slices.length - this.head;
  }

  get last(): Slice | undefined {
    return this.size > 0 ? this.slices[this.slices.length - 1] : undefined;
  }

  /** The first slice that starts at or after `position`. */
  firstFrom(position: number): Slice | undefined {
    const index = this.indexFrom(position);
    return index < this.slices.length ? this.slices[index] : undefined;
  }

  /** Inserts `slice` after any others with its bounds. */
  insert(slice: Slice): void {
    if (this.size === 0) {
      // A literal holds just one element, where a first `push` would make room for seventeen.
      this.slices = [slice];
      this.head = this.pivot = 0;
    } else if (slice.start >= this.last!.start) this.slices.push(slice);
    else this.slices.splice(this.indexFrom(slice.end), 0, slice);
  }

  /** To be called when a slice changes, or is inserted, within a window that was slid to. */
  invalidate(): void {
    this.pivot = 0;
  }

  dropBefore(position: number): void {
    while (this.size > 0 && this.slices[this.head].start < position) {
      (this.slices as unknown[])[this.head++] = undefined;
    }
    if (this.head < this.size || this.size === 0) return;
    this.slices = this.slices.slice(this.head);
    this.pivot -= this.head;
    this.backEnd -= this.head;
    this.head = 0;
  }

  /** The window `[start, end)`, which must be after the last one asked for here. */
  slideTo(start: number, end: number, merger: Merger): Partial | undefined {
    const { slices } = this;
    const first = this.indexFrom(start);
    if (first === slices.length || slices[first].start >= end) return undefined;
    if (first >= this.pivot) this.makeSuffixes(first, this.indexFrom(end), merger);
    for (; this.backEnd < slices.length && slices[this.backEnd].start < end; this.backEnd++) {
      const slice = slices[this.backEnd];
      this.back = this.back ? join(this.back, slice, merger) : slice;
    }
    const front = slices[first].suffix!;
    return this.back ? join(front, this.back, merger) : front;
  }

  /** Any window, merged slice by slice in order of arrival. */
  fold(start: number, end: number, merger: Merger): Partial | undefined {
    const parts = this.slices.slice(this.indexFrom(start), this.indexFrom(end));
    if (parts.length < 2) return parts[0];
    parts.sort((a, b) => a.firstArrival - b.firstArrival);
    let accumulator = merger.createAccumulator();
    for (const part of parts) accumulator = merger.merge!(accumulator, part.accumulator);
    return { firstArrival: parts[0].firstArrival, accumulator };
  }

  save(): SavedSlices {
    const saved = new Array<unknown>(3 * this.size);
    for (let index = this.head, at = 0; index < this.slices.length; index++) {
      const slice = this.slices[index];
      saved[at++] = slice.start;
      saved[at++] = slice.firstArrival;
      saved[at++] = slice.accumulator;
    }
    return saved;
  }

  restore(saved: SavedSlices, periods: Periods): void {
    for (let at = 0; at < saved.length; at += 3) {
      const start = saved[at] as number;
      this.insert({
        firstArrival: saved[at + 1] as number,
        accumulator: saved[at + 2],
        start,
        end: periods.sliceEnd(start),
        suffix: undefined,
      });
    }
  }

  private makeSuffixes(first: number, pivot: number, merger: Merger): void {
    let suffix: Partial | undefined;
    for (let index = pivot - 1; index >= first; index--) {
      const slice = this.slices[index];
      slice.suffix = suffix = suffix ? join(slice, suffix, merger) : slice;
    }
    this.pivot = this.backEnd = pivot;
    this.back = undefined;
  }

  private indexFrom(position: number): number {
    let low = this.head;
    let high = this.slices.length;
    if (low === high || this.slices[low].start >= position) return low;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.slices[middle].start < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Merges into a fresh accumulator, because both parts will be needed again. */
function join(a: Partial, b: Partial, merger: Merger): Partial {
  if (b.firstArrival < a.firstArrival) return join(b, a, merger);
  const copy = merger.merge!(merger.createAccumulator(), a.accumulator);
  return { firstArrival: a.firstArrival, accumulator: merger.merge!(copy, b.accumulator) };
}
