import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { runExample } from '../examples/runExample';
import { temporaryFolder } from '../kafka/temporaryFolder';
import { bad } from '../rules/Family';
import { LINES } from './jobs/printing';
import { isRunning, Run } from './Run';

it('prints the same peaks from the scaling example as one thread does', async () => {
  const alone = await runExample('scaling', ['thread']);
  expect(alone.stdout).toContain('kitchen');
  expect(await runExample('scaling', ['flink'])).toEqual({ ...alone, status: 0, stderr: '' });
});

it('takes a savepoint of a running job, and fails the job if the embedded cluster dies', async () => {
  const run = new Run('windows');
  run.allow(3000);
  await run.submit();
  await run.untilWritten('regions');
  expect(await run.job.savepoint(join(run.folder, 'saved'))).toContain(`${run.folder}/saved/`);
  expect((await run.ask()).state).toBe('RUNNING');
  await expect(run.job.savepoint(run.folder, bad({ stop: 'no' }))).rejects.toThrow(
    'stop must be true or false',
  );

  process.kill(run.children()[0].taskManager, 'SIGKILL');
  await expect(run.job.done).rejects.toThrow('the embedded cluster ended with SIGKILL');
});

it('passes on every line that a job prints, in whatever way', async () => {
  const lines: string[] = [];
  const log = vi.spyOn(console, 'log').mockImplementation((line) => lines.push(line));
  onTestFinished(() => log.mockRestore());
  const run = new Run('printing');
  await run.submit({ parallelism: 1, env: { 'odd.name': 'é 二' } });
  await run.job.done;
  const isWords = (line: string) => line.startsWith('by');
  expect(lines.filter(isWords)).toEqual([
    'by an imported stdout',
    'by é 二',
    'by a descriptor',
    'by a child',
  ]);
  const counts = Array.from({ length: LINES }, (_, index) => String(index + 1));
  expect(lines.filter((line) => !isWords(line))).toEqual(counts);
});

describe('Ctrl-C', () => {
  /** Signals the whole process group, as a terminal does, and gives the submitter's ending. */
  async function interrupt(...args: string[]): Promise<unknown[]> {
    const run = new Run('windows');
    const temporary = temporaryFolder();
    run.allow(3000);
    const submitter = spawn(
      process.execPath,
      ['--import', 'tsx', join(import.meta.dirname, 'interrupted.ts'), ...args],
      {
        env: { ...process.env, FOLDER: run.folder, TMPDIR: temporary, TSX_DISABLE_CACHE: '1' },
        stdio: 'inherit',
        detached: true,
      },
    );
    onTestFinished(() => void submitter.kill('SIGKILL'));
    await expect.poll(() => run.outputs().regions?.length ?? 0).toBeGreaterThan(0);
    const processes = run.children().flatMap(({ pid, taskManager }) => [pid, taskManager]);
    expect(processes).toHaveLength(6);
    process.kill(-submitter.pid!, 'SIGINT');
    const ending = await once(submitter, 'exit');
    await expect.poll(() => processes.filter(isRunning)).toEqual([]);
    expect(readdirSync(temporary).filter((name) => name.startsWith('rxjs'))).toEqual([]);
    return ending;
  }

  it('leaves no process and no file', async () => {
    expect(await interrupt()).toEqual([null, 'SIGINT']);
  });

  it('lets a handler stop the job at a savepoint', async () => {
    const savepoints = temporaryFolder();
    expect(await interrupt(savepoints)).toEqual([0, null]);
    const [savepoint] = readdirSync(savepoints);
    expect(readdirSync(join(savepoints, savepoint))).toContain('_metadata');
  });
});
