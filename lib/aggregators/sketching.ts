import { invalidField, selectorFunction } from '../records/fields';
import type { Aggregator } from './Aggregator';

/** How many magnitudes fell into each bucket. Bucket `i` ends at `ratio ** i`. */
type Buckets = Map<number, number>;

/** A histogram whose buckets grow by a constant ratio, as in DDSketch. Merging loses nothing. */
export interface Sketch {
  readonly negative: Buckets;
  readonly positive: Buckets;
  zeros: number;
  count: number;
  min: number;
  max: number;
}

/** Estimates a quantile for each of `fractions`, to within `relativeError` of its value. */
export function sketching<T>(
  operator: string,
  selector: unknown,
  fractions: readonly number[],
  relativeError: number,
): Aggregator<T, Sketch, number[]> {
  const select = selectorFunction<T>(operator, selector);
  const logRatio = Math.log1p(relativeError) - Math.log1p(-relativeError);
  const bucketOf = (magnitude: number): number => Math.ceil(Math.log(magnitude) / logRatio);
  // The point that is off by the same fraction from both ends of the bucket.
  const middleOf = (bucket: number): number =>
    Math.exp(bucket * logRatio + Math.log1p(-relativeError));
  return {
    isCommutative: true,
    stateKind: `sketch ${relativeError}`,
    createAccumulator: () => ({
      negative: new Map(),
      positive: new Map(),
      zeros: 0,
      count: 0,
      min: Infinity,
      max: -Infinity,
    }),
    add(record, sketch) {
      const value = select(record);
      if (typeof value !== 'number' || !Number.isFinite(value)) {
        throw invalidField(operator, selector, 'a finite number', value, record);
      }
      if (value === 0) sketch.zeros++;
      else raise(value < 0 ? sketch.negative : sketch.positive, bucketOf(Math.abs(value)), 1);
      return widen(sketch, 1, value, value);
    },
    getResult(sketch) {
      const bins: Bin[] = [[0, sketch.zeros]];
      for (const [bucket, count] of sketch.negative) bins.push([-middleOf(bucket), count]);
      for (const [bucket, count] of sketch.positive) bins.push([middleOf(bucket), count]);
      bins.sort((a, b) => a[0] - b[0]);
      return fractions.map((fraction) => estimate(sketch, bins, fraction));
    },
    merge(earlier, later) {
      for (const [bucket, count] of later.negative) raise(earlier.negative, bucket, count);
      for (const [bucket, count] of later.positive) raise(earlier.positive, bucket, count);
      earlier.zeros += later.zeros;
      return widen(earlier, later.count, later.min, later.max);
    },
  };
}

type Bin = readonly [value: number, count: number];

function raise(buckets: Buckets, bucket: number, count: number): void {
  buckets.set(bucket, (buckets.get(bucket) ?? 0) + count);
}

function widen(sketch: Sketch, count: number, min: number, max: number): Sketch {
  sketch.count += count;
  sketch.min = Math.min(sketch.min, min);
  sketch.max = Math.max(sketch.max, max);
  return sketch;
}

function estimate({ count, min, max }: Sketch, bins: readonly Bin[], fraction: number): number {
  if (count === 0) return NaN;
  // 0.07 * 100 is a little over 7.
  let rank = Math.ceil(fraction * count * (1 - Number.EPSILON));
  if (rank <= 1) return min;
  if (rank === count) return max;
  let index = 0;
  while (rank > bins[index][1]) rank -= bins[index++][1];
  return Math.min(Math.max(bins[index][0], min), max);
}
