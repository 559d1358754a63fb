import { Subject, type OperatorFunction } from 'rxjs';
import type { Checksum } from '../Checksum';
import type { NodeContender } from '../Suite';
import { keyCode, keyNames, type Reading } from './readings';

const RECORDS_PER_NEW_KEY = 10;
const HEAP_SAMPLES = 10;

type Summing = OperatorFunction<Reading, Pick<Reading, 'key' | 'value'>>;

function liveHeap(): number {
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function feed(summing: Summing, checksum: Checksum): Subject<Reading> {
  const source = new Subject<Reading>();
  source.pipe(summing).subscribe(({ key, value }) => checksum.add(keyCode(key), value));
  return source;
}

/** What a rolling sum holds after two records for each key, the key strings aside. */
export function heldByKeys(keyCount: number, summing: Summing): NodeContender {
  return {
    records: 2 * keyCount,
    keys: keyCount,
    prepare() {
      const keys = keyNames(keyCount);
      return {
        run(checksum) {
          const source = feed(summing, checksum);
          const before = liveHeap();
          // A first record may be held as it is, so only a second shows the lasting cost.
          for (const value of [1, 2])
            keys.forEach((key, time) => source.next({ key, time, value }));
          const held = liveHeap() - before;
          // Using the source here keeps it alive above. Closing a million RxJS groups takes minutes.
          if (!source.observed) throw new Error('The pipeline ended early.');
          return held;
        },
        model(checksum) {
          for (const total of [1, 3]) keys.forEach((key) => checksum.add(keyCode(key), total));
        },
      };
    },
  };
}

/**
 * The most that the process holds while `summing` reads keys that never return. A key's records
 * share one timestamp, and `summing` gives `resultsPerKey` sums of them.
 */
export function peakWithNewKeys(
  records: number,
  resultsPerKey: number,
  summing: Summing,
): NodeContender {
  const keyCount = records / RECORDS_PER_NEW_KEY;
  return {
    records,
    prepare: () => ({
      run(checksum) {
        const source = feed(summing, checksum);
        let peak = 0;
        for (let index = 1; index <= keyCount; index++) {
          const [key, time] = [`key-${index}`, index * RECORDS_PER_NEW_KEY - 1];
          for (let i = 0; i < RECORDS_PER_NEW_KEY; i++) source.next({ key, time, value: 1 });
          if (index % (keyCount / HEAP_SAMPLES) === 0) peak = Math.max(peak, liveHeap());
        }
        source.complete();
        return peak;
      },
      model(checksum) {
        for (let index = 1; index <= keyCount; index++) {
          const code = keyCode(String(index % 10));
          for (let i = 0; i < resultsPerKey; i++) checksum.add(code, RECORDS_PER_NEW_KEY);
        }
      },
    }),
  };
}
