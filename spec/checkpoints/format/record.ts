// Writes the fixtures of a new format version: npx tsx spec/checkpoints/format/record.ts FOLDER
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileStorage } from 'rxjs-datastream/node';
import { copyLines, FIRST_LINES, startOperators } from './jobs';
import { runSourcesAndWorkers } from './sourcesAndWorkers';

// This fails if the folder exists, so the fixtures of a released version cannot be replaced.
const folder = process.argv[2];
mkdirSync(folder);

const { job, firstHalf } = startOperators(fileStorage(join(folder, 'operators')));
await firstHalf();
job.cancel();
await job.done;

await runSourcesAndWorkers(fileStorage(join(folder, 'sources')), true);

const scratch = mkdtempSync(join(tmpdir(), 'checkpoint-fixture-'));
writeFileSync(join(scratch, 'in'), FIRST_LINES);
await copyLines(join(scratch, 'in'), join(scratch, 'out'), fileStorage(join(folder, 'files')));
rmSync(scratch, { recursive: true });
