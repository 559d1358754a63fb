import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runExample } from '../examples/runExample';
import { Run } from './Run';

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

  process.kill(run.children()[0].taskManager, 'SIGKILL');
  await expect(run.job.done).rejects.toThrow('the embedded cluster ended with SIGKILL');
});
