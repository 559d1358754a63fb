// Runs a job until Ctrl-C. With an argument, it then stops the job at a savepoint in that folder.
import { join } from 'node:path';
import { submit } from 'rxjs-datastream/flink';

const job = await submit(join(import.meta.dirname, 'jobs/windows.ts'), {
  checkpoints: { interval: '1s' },
});
const [savepoints] = process.argv.slice(2);
if (savepoints) process.on('SIGINT', () => void job.savepoint(savepoints, { stop: true }));
await job.done;
