import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lastValueFrom, NEVER, toArray } from 'rxjs';
import { checkpointed, execute, fromCollection, type DataStreamError } from 'rxjs-datastream';
import { fileStorage } from 'rxjs-datastream/node';
import { beforeEach, expect, it, onTestFinished } from 'vitest';
import { failure } from '../support';

let folder: string;
let warnings: DataStreamError[];

beforeEach(() => {
  const root = fs.mkdtempSync(join(tmpdir(), 'file-storage-'));
  [folder, warnings] = [join(root, 'not', 'there'), []];
  return () => fs.rmSync(root, { recursive: true });
});

/** Runs a job over the numbers from 1 to `last`, which leaves one checkpoint. */
function countTo(last: number) {
  const numbers = fromCollection(Array.from({ length: last }, (_, index) => index + 1));
  const onWarning = (warning: DataStreamError) => warnings.push(warning);
  const job = numbers.pipe(checkpointed({ storage: fileStorage(folder), onWarning }));
  return lastValueFrom(job.pipe(toArray()));
}

const files = () => fs.readdirSync(folder).sort();

it('keeps the last three checkpoints, and nothing else', async () => {
  for (const last of [1, 2, 3, 4, 5]) expect(await countTo(last)).toEqual([last]);
  expect(files()).toEqual(['checkpoint-3', 'checkpoint-4', 'checkpoint-5']);
});

it.each<[string, (bytes: Buffer) => Uint8Array]>([
  ['cut short', (bytes) => bytes.subarray(0, -1)],
  ['emptied', () => Buffer.alloc(0)],
  ['changed in one bit', (bytes) => bytes.map((byte, i) => (i === 60 ? byte ^ 1 : byte))],
])('goes back from a checkpoint that was %s, and says so', async (_title, damage) => {
  await countTo(1);
  await countTo(2);
  const newest = join(folder, 'checkpoint-2');
  fs.writeFileSync(newest, damage(fs.readFileSync(newest)));
  expect(await countTo(3)).toEqual([2, 3]);
  expect(warnings).toMatchObject([failure('CHECKPOINT_DAMAGED')]);
  expect(warnings[0].message).toContain(newest);
  expect(files()).toEqual(['checkpoint-1', 'checkpoint-3']);
});

it('fails if the only checkpoint is damaged, and leaves it there', async () => {
  await countTo(1);
  fs.truncateSync(join(folder, 'checkpoint-1'), 50);
  await expect(countTo(2)).rejects.toMatchObject(failure('CHECKPOINT_DAMAGED'));
  expect(files()).toEqual(['checkpoint-1']);
});

it('writes over the draft that a crash left', async () => {
  await countTo(1);
  fs.writeFileSync(join(folder, 'checkpoint-2.tmp'), 'half');
  expect([await countTo(2), await countTo(3), warnings]).toEqual([[2], [3], []]);
});

it('fails the job if the draft cannot be written, and keeps the checkpoint before', async () => {
  await countTo(1);
  const draft = join(folder, 'checkpoint-2.tmp');
  fs.mkdirSync(draft);
  await expect(countTo(2)).rejects.toMatchObject(failure('CHECKPOINT_FAILED'));
  fs.rmdirSync(draft);
  expect(await countTo(2)).toEqual([2]);
});

it('refuses a second process until the first is killed', async () => {
  const script = fileURLToPath(new URL('holdFolder.ts', import.meta.url));
  const holder = spawn(process.execPath, ['--import', 'tsx', script, folder]);
  onTestFinished(() => void holder.kill('SIGKILL'));
  await once(holder.stdout, 'data');
  await expect(countTo(1)).rejects.toThrow(`in use by a job in process ${holder.pid}`);
  holder.kill('SIGKILL');
  expect(await countTo(1)).toEqual([1]);
  expect(files()).toEqual(['checkpoint-1']);
});

it('stops writing once its lock has been taken away', async () => {
  const job = execute(NEVER, { checkpoints: { storage: fileStorage(folder) } });
  expect(() => fileStorage(folder).open()).toThrow('in use');
  fs.rmSync(join(folder, files()[0]));
  job.cancel();
  await expect(job.done).rejects.toMatchObject(failure('CHECKPOINT_LOCKED'));
  expect(files()).toEqual([]);
});

it('refuses what is not a path', () => {
  expect(() => fileStorage('')).toThrow('a path or a file URL');
});
