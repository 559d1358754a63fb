import { agg, aggregate, assignTimestamps, countWindow, fromCollection } from 'rxjs-datastream';
import { keyBy, sliding, tumbling, window } from 'rxjs-datastream';
import type { Checksum } from '../Checksum';
import type { NodeContender } from '../Suite';
import { drain } from './drain';
import { onReadings, type Job } from './onReadings';
import { keyCode, readings, type Reading } from './readings';

interface Shape {
  readonly records: number;
  readonly keys: number;
  readonly slide: number;
}

/** Readings are reused after this many, and stamped by position, so a long input fits in memory. */
const DISTINCT_READINGS = 1_000_000;

/** A keyed sum over event-time windows that are `slides` long. One slide is a tumbling window. */
export function slidingSum(slides: number, shape: Shape): NodeContender {
  const { records, keys, slide } = shape;
  return {
    records,
    prepare() {
      const distinct = readings(DISTINCT_READINGS, keys);
      const laps = Array.from({ length: Math.ceil(records / distinct.length) }, () => distinct);
      const input = ([] as Reading[]).concat(...laps).slice(0, records);
      return {
        run(checksum) {
          let position = 0;
          const totals = fromCollection(input).pipe(
            assignTimestamps(() => position++),
            keyBy('key'),
            window(slides === 1 ? tumbling(slide) : sliding(slides * slide, slide)),
            aggregate(agg.sum('value')),
          );
          return drain(totals, ({ key, window, value }) =>
            checksum.add(keyCode(key), window.end, value),
          );
        },
        model: (checksum) => modelSliding(input, slides, slide, checksum),
      };
    },
  };
}

function modelSliding(
  input: readonly Reading[],
  slides: number,
  slide: number,
  checksum: Checksum,
): void {
  const length = Math.ceil(input.length / slide) + slides;
  const byKey = new Map<string, { sums: Int32Array; counts: Int32Array }>();
  input.forEach(({ key, value }, position) => {
    let slices = byKey.get(key);
    if (!slices)
      byKey.set(key, (slices = { sums: new Int32Array(length), counts: new Int32Array(length) }));
    slices.sums[Math.floor(position / slide)] += value;
    slices.counts[Math.floor(position / slide)]++;
  });
  for (const [key, { sums, counts }] of byKey) {
    for (let last = 0, sum = 0, count = 0; last < length; last++) {
      sum += sums[last] - (last >= slides ? sums[last - slides] : 0);
      count += counts[last] - (last >= slides ? counts[last - slides] : 0);
      if (count > 0) checksum.add(keyCode(key), (last + 1) * slide, sum);
    }
  }
}

/** A keyed sum over count windows that are `slides` long. */
export function slidingCountSum(slides: number, { records, keys, slide }: Shape): NodeContender {
  const size = slides * slide;
  const job: Job = (input, checksum) => {
    const totals = fromCollection(input).pipe(
      keyBy('key'),
      slides === 1 ? countWindow(size) : countWindow(size, slide),
      aggregate(agg.sum('value')),
    );
    return drain(totals, ({ key, value }) => checksum.add(keyCode(key), value));
  };
  const model: Job = (input, checksum) => {
    const prefixSums = new Map<string, number[]>();
    for (const { key, value } of input) {
      if (!prefixSums.has(key)) prefixSums.set(key, [0]);
      const sums = prefixSums.get(key)!;
      const count = sums.push(sums.at(-1)! + value) - 1;
      if (count % slide === 0)
        checksum.add(keyCode(key), sums[count] - sums[Math.max(0, count - size)]);
    }
  };
  return onReadings(job, { records, keys, model });
}
