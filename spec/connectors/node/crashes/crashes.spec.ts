import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { build } from 'tsdown';
import { afterEach, beforeAll, expect, it } from 'vitest';
import { scratchFolder, textOf } from '../scratchFolder';
import type { Report } from './job';
import { salesOf, totalsOf } from './model';

const KILLS = 20;
const SALES_PER_RUN = 4000;
const NEVER = 3_600_000;

const { newPath, folderWith } = scratchFolder();
const sales = salesOf((KILLS + 1) * SALES_PER_RUN);
const lines = sales.map((sale) => `${JSON.stringify(sale)}\r\n`);
const input = (from: number, to?: number) => lines.slice(from, to).join('');
const outputOf = (folder: string) => textOf(join(folder, 'totals.jsonl')).split('\n');
const outDir = newPath();
const children: ChildProcess[] = [];
let unbroken: string[];

afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

/** Starts the job in a process of its own, through `launcher` if there is one. */
function start(folder: string, interval: number, mode: 'follow' | 'end', launcher: string[] = []) {
  const job = [process.execPath, join(outDir, 'job.mjs'), folder, String(interval), mode];
  const [command, ...args] = [...launcher, ...job];
  const child = spawn(command, args);
  children.push(child);
  const errors = text(child.stderr);
  const exit = once(child, 'close').then(async ([code, signal]) => ({
    status: code ?? signal,
    errors: await errors,
  }));
  const latest: Record<keyof Report, number> = { first: -1, read: -1, saved: -1 };
  const reports = createInterface({ input: child.stdout });
  reports.on('line', (line) => Object.assign(latest, JSON.parse(line)));
  async function until(figure: keyof Report, least: number) {
    while (latest[figure] < least) {
      const next = await Promise.race([once(reports, 'line'), exit]);
      if ('status' in next) throw new Error(`The job ended early: ${next.errors}`);
    }
    return latest[figure];
  }
  return { until, exit, kill: () => (child.kill('SIGKILL'), exit) };
}

// One bundle starts far sooner than the sources do.
beforeAll(async () => {
  const entry = fileURLToPath(new URL('job.ts', import.meta.url));
  const deps = { alwaysBundle: [/./] };
  await build({ config: false, entry, outDir, deps, dts: false, logLevel: 'error' });
  const folder = folderWith({ 'sales.jsonl': input(0) });
  expect(await start(folder, NEVER, 'end').exit).toEqual({ status: 0, errors: '' });
  unbroken = outputOf(folder);
}, 60_000);

it('gives the totals of the model in an unbroken run', () => {
  expect([...unbroken].sort()).toEqual(['', ...totalsOf(sales)]);
});

// The input grows with each run, so however fast the machine is, no run can finish before its kill.
it(`gives the same file when it is killed ${KILLS} times`, async () => {
  const folder = folderWith({ 'sales.jsonl': '' });
  const append = (from: number, to?: number) =>
    appendFileSync(join(folder, 'sales.jsonl'), input(from, to));
  const moment = fc.record({ sales: fc.nat(SALES_PER_RUN / 4), millis: fc.nat(3) });
  let saved = -1;

  for (const [run, wait] of fc.sample(fc.noBias(moment), { seed: 2, numRuns: KILLS }).entries()) {
    const [from, middle, to] = [0, 0.5, 1].map((part) => (run + part) * SALES_PER_RUN);
    append(from, middle);
    // The first two runs die before any checkpoint, and some others need not reach one.
    const job = start(folder, run < 2 ? NEVER : 1, 'follow');
    expect(await job.until('first', 0)).toBeGreaterThan(saved);
    if (run >= 2 && run % 4 !== 0) saved = await job.until('saved', from);
    append(middle, to);
    await job.until('read', middle + wait.sales);
    if (wait.millis > 0) await sleep(wait.millis);
    expect(await job.kill()).toEqual({ status: 'SIGKILL', errors: '' });
  }

  append(KILLS * SALES_PER_RUN);
  expect(await start(folder, 1, 'end').exit).toEqual({ status: 0, errors: '' });
  expectExact(folder);
}, 120_000);

it('gives the same file after its newest checkpoint was cut short, and says so', async () => {
  const folder = folderWith({ 'sales.jsonl': input(0, SALES_PER_RUN) });
  const job = start(folder, 1, 'follow');
  await job.until('saved', SALES_PER_RUN / 2);
  await job.kill();
  const ids = readdirSync(join(folder, 'checkpoints')).map((name) =>
    /^checkpoint-(\d+)$/.exec(name),
  );
  const id = Math.max(...ids.map((match) => Number(match?.[1] ?? 0)));
  const newest = join(folder, 'checkpoints', `checkpoint-${id}`);
  truncateSync(newest, statSync(newest).size >> 1);

  appendFileSync(join(folder, 'sales.jsonl'), input(SALES_PER_RUN));
  const errors = expect.stringContaining(`${id} is damaged`);
  expect(await start(folder, 1, 'end').exit).toEqual({ status: 0, errors });
  expectExact(folder);
});

// A limit on the size of files makes the system refuse a write half-way, as a full disk does.
// Windows has no such limit, and relies on the simulated full disk in resuming.spec.ts.
if (process.platform !== 'win32') {
  it('gives the same file after running out of room', async () => {
    const folder = folderWith({ 'sales.jsonl': input(0) });
    const limited = ['sh', '-c', 'ulimit -f 201 && exec "$@"', 'sh'];
    const errors = expect.stringMatching(/writeJsonLines: cannot write to .*EFBIG/);
    expect(await start(folder, 1, 'end', limited).exit).toEqual({ status: 1, errors });
    expect(await start(folder, 1, 'end').exit).toEqual({ status: 0, errors: '' });
    expectExact(folder);
  });
}

function expectExact(folder: string) {
  const output = outputOf(folder);
  // A diff of the whole files would take minutes.
  const at = output.findIndex((line, index) => line !== unbroken[index]);
  expect(output[at], `line ${at + 1}`).toBe(unbroken[at]);
  expect(output.length).toBe(unbroken.length);
}
