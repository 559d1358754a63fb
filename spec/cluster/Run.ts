import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { Observable } from 'rxjs';
import { execute } from 'rxjs-datastream';
import { submit, type FlinkJob, type SubmitOptions } from 'rxjs-datastream/flink';
import { expect, onTestFinished } from 'vitest';
import { temporaryFolder } from '../kafka/temporaryFolder';

/** Each output's lines, sorted. */
export type Outputs = Record<string, string[]>;

/** A Node process that hosts a subtask. */
export interface Child {
  readonly pid: number;
  readonly taskManager: number;
}

/** One of the modules in `jobs`, with a folder for its input, output and checkpoints. */
export class Run {
  readonly folder = temporaryFolder();
  job!: FlinkJob;

  constructor(
    private readonly name: string,
    private readonly options: SubmitOptions = {},
  ) {
    for (const part of ['out', 'processes']) mkdirSync(join(this.folder, part));
  }

  /** What the job writes in this process, with no limit on its source. */
  static async inProcess(name: string, prepare?: (run: Run) => void): Promise<Outputs> {
    const run = new Run(name);
    prepare?.(run);
    const job: { streams(folder: string): Observable<unknown>[] } = await import(run.module);
    await execute(job.streams(run.folder)).done;
    return run.outputs();
  }

  private get module(): string {
    return join(import.meta.dirname, 'jobs', `${this.name}.ts`);
  }

  async submit(options: SubmitOptions = {}): Promise<void> {
    const job = (this.job = await submit(this.module, {
      parallelism: 2,
      checkpoints: { directory: join(this.folder, 'checkpoints'), interval: '1s' },
      restarts: 0,
      ...this.options,
      ...options,
      env: { FOLDER: this.folder, ...options.env },
    }));
    // A failure reaches the test when it awaits `done`, or asks Flink about the job.
    job.done.catch(() => {});
    onTestFinished(async () => {
      await job.cancel();
      await expect.poll(() => this.children()).toEqual([]);
    });
  }

  /** Lets the source emit its first `count` records, and then wait. */
  allow(count: number): void {
    writeFileSync(join(this.folder, 'next limit'), String(count));
    renameSync(join(this.folder, 'next limit'), join(this.folder, 'limit'));
  }

  /** Asks Flink's REST API about the job. */
  async ask(path = '') {
    return (await fetch(`${this.job.address}/jobs/${this.job.id}${path}`)).json();
  }

  /** Resolves once `output` has more than `count` lines, which a checkpoint must have committed. */
  async untilWritten(output: string, count = 0): Promise<void> {
    const written = expect.poll(() => this.outputs()[output]?.length ?? 0).toBeGreaterThan(count);
    await Promise.race([written, this.job.done]);
  }

  /** The committed output. */
  outputs(): Outputs {
    const out = join(this.folder, 'out');
    return Object.fromEntries(readdirSync(out).map((name) => [name, linesIn(join(out, name))]));
  }

  /** The job's Node processes that are still running. */
  children(): Child[] {
    return readdirSync(join(this.folder, 'processes'))
      .map((name) => name.split(' ').map(Number))
      .map(([pid, taskManager]) => ({ pid, taskManager }))
      .filter(({ pid }) => isRunning(pid));
  }
}

/** Flink writes a folder, and hides the files that it has not committed. */
function linesIn(path: string): string[] {
  if (statSync(path).isFile()) return readFileSync(path, 'utf8').split('\n').slice(0, -1).sort();
  const parts = readdirSync(path).filter((name) => !name.startsWith('.'));
  return parts.flatMap((name) => linesIn(join(path, name))).sort();
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container, nobody may collect the exit status of an orphan.
    return !(existsSync('/proc') && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')));
  } catch {
    return false;
  }
}
