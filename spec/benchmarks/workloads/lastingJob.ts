import { setImmediate } from 'node:timers/promises';
import { identity } from 'rxjs';
import { assignTimestamps, checkpointed, flatMap, fromCollection } from 'rxjs-datastream';
import { keyBy, sum, tumbling, window } from 'rxjs-datastream';
import type { Checksum } from '../Checksum';
import type { NodeContender } from '../Suite';
import { drain } from './drain';
import { keyCode, readings, RECORDS, type Reading } from './readings';
import { temporaryFiles } from './temporaryFiles';

const INTERVAL_MILLIS = 10_000;
/** Two intervals and the checkpoint between them. No number of records lasts that on every machine. */
const RUN_MILLIS = 2 * INTERVAL_MILLIS + 1000;
const BATCH = 10_000;

type Mode = 'checkpointed' | 'plain';

/** A windowed sum that lasts long enough for periodic checkpoints. Its time is that of one pass. */
export function lastingJob(keys: number, mode: Mode): NodeContender {
  return {
    records: RECORDS,
    prepare() {
      const input = readings(RECORDS, keys);
      return { keepsTime: true, run: (checksum) => timePasses(input, mode, checksum) };
    },
  };
}

/** Each pass over the input is one window, so nearly every key holds state at a checkpoint. */
async function timePasses(
  input: readonly Reading[],
  mode: Mode,
  checksum: Checksum,
): Promise<number> {
  const start = performance.now();
  let passes = 0;
  let time = 0;
  let checkpoints = 0;
  let isInputOver = false;

  async function* batches(): AsyncGenerator<Reading[]> {
    for (; performance.now() - start < RUN_MILLIS; passes++) {
      for (let index = 0; index < input.length; index += BATCH) {
        // Timers and file writes get a turn, as they do when a source waits for input.
        await setImmediate();
        yield input.slice(index, index + BATCH);
      }
    }
    isInputOver = true;
  }

  const sums = fromCollection(batches()).pipe(
    flatMap((batch) => batch),
    assignTimestamps(() => time++),
    keyBy((r) => r.key),
    window(tumbling(input.length)),
    sum('value'),
    mode === 'plain'
      ? identity
      : checkpointed({
          storage: temporaryFiles(),
          interval: INTERVAL_MILLIS,
          onCheckpoint: () => checkpoints++,
        }),
  );
  // Runs differ in their number of windows, so only the last is compared.
  await drain(sums, ({ key, value }) => isInputOver && checksum.add(keyCode(key), value));
  if (mode === 'checkpointed' && checkpoints < 3) {
    throw new Error(`Expected two periodic checkpoints and a last one, but got ${checkpoints}.`);
  }
  return ((performance.now() - start) * 1e6) / passes;
}
