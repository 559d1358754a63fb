import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execute, gather, partitionByKey } from 'rxjs-datastream';
import { submit } from 'rxjs-datastream/flink';
import { writeAsText } from 'rxjs-datastream/node';
import { perWorker } from 'rxjs-datastream/workers';
import { peaks, readings, type Reading } from './job';
import { startWorker } from './startWorker';

/** Each runs the job from the file `input`, and gives the lines that it wrote to `output`. */
const runners: Record<string, (input: string, output: string) => Promise<string[]>> = {
  async thread(input, output) {
    await execute(readings(input).pipe(peaks, writeAsText(output))).done;
    return linesOf(output);
  },
  async workers(input, output) {
    const subtasks = readings(input).pipe(partitionByKey(2, 'sensor'));
    await execute(subtasks.pipe(perWorker(startWorker), gather(), writeAsText(output))).done;
    return linesOf(output);
  },
  async flink(input, output) {
    const options = { parallelism: 2, env: { INPUT: input, OUTPUT: output } };
    const job = await submit(new URL('flinkJob.ts', import.meta.url), options);
    await job.done;
    return readdirSync(output).flatMap((part) => linesOf(join(output, part)));
  },
};

function linesOf(file: string): string[] {
  return readFileSync(file, 'utf8').split('\n').filter(Boolean);
}

/** Two minutes of made-up readings from four sensors. */
function sampleInput(): string {
  const reading = (i: number): Reading => ({
    sensor: ['attic', 'cellar', 'garage', 'kitchen'][i % 4],
    time: Date.UTC(2025, 0, 1) + i * 250,
    celsius: ((i * 37) % 487) / 10,
  });
  return Array.from({ length: 480 }, (_, i) => `${JSON.stringify(reading(i))}\n`).join('');
}

const [where] = process.argv.slice(2);
if (Object.hasOwn(runners, where)) {
  const folder = mkdtempSync(join(tmpdir(), 'scaling-'));
  try {
    const input = join(folder, 'readings.jsonl');
    writeFileSync(input, sampleInput());
    const lines = await runners[where](input, join(folder, 'peaks'));
    console.log(lines.sort().join('\n'));
  } finally {
    rmSync(folder, { recursive: true });
  }
} else {
  console.error(`Usage: npx tsx examples/scaling/main.ts ${Object.keys(runners).join('|')}`);
  process.exitCode = 2;
}
