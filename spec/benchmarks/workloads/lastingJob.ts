import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { identity } from 'rxjs';
import { assignTimestamps, checkpointed, flatMap, fromCollection } from 'rxjs-datastream';
import { keyBy, sum, tumbling, window } from 'rxjs-datastream';
import { fileStorage } from 'rxjs-datastream/node';
import type { Checksum } from '../Checksum';
import type { NodeContender } from '../Suite';
import { drain } from './drain';
import { keyCode, readings, RECORDS, type Reading } from './readings';
import { temporaryFolder } from './temporaryFolder';

const INTERVAL_MILLIS = 10_000;
/** Two intervals and the checkpoint between them. No number of records lasts that on every machine. */
const RUN_MILLIS = 2 * INTERVAL_MILLIS + 1000;
const BATCH = 10_000;

/** A windowed sum that lasts long enough for periodic checkpoints. Its time is that of one pass. */
export function lastingJob(keys: number, mode: 'checkpointed' | 'plain'): NodeContender {
  return {
    records: RECORDS,
    prepare() {
      const input = readings(RECORDS, keys);
      const root = mode === 'checkpointed' ? temporaryFolder() : undefined;
      return {
        keepsTime: true,
        run: (checksum) => timePasses(input, checksum, root && mkdtempSync(join(root, 'run-'))),
      };
    },
  };
}

/** Each pass over the input is one window, so nearly every key holds state at a checkpoint. */
async function timePasses(input: readonly Reading[], checksum: Checksum, folder?: string) {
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
    folder === undefined
      ? identity
      : checkpointed({
          storage: fileStorage(folder),
          interval: INTERVAL_MILLIS,
          onCheckpoint: () => checkpoints++,
        }),
  );
  // Runs differ in their number of windows, so only the last is compared.
  await drain(sums, ({ key, value }) => isInputOver && checksum.add(keyCode(key), value));
  if (folder !== undefined && checkpoints < 3) {
    throw new Error(`Expected two periodic checkpoints and a last one, but got ${checkpoints}.`);
  }
  return ((performance.now() - start) * 1e6) / passes;
}
