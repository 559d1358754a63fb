// Writes the fixture of a new format version: npx tsx spec/runners/flink/savepoint/record.ts FOLDER
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeFrame } from '../../../../lib/runners/flink/child/frames';
import { CUT } from './job';
import { runStages } from './runStages';

// This fails if the folder exists, so the fixture of a released version cannot be replaced.
const folder = process.argv[2];
mkdirSync(folder);

const { savepoint } = await runStages(2, CUT);
for (const [stage, frames] of Object.entries(savepoint)) {
  writeFileSync(join(folder, stage), Buffer.concat(frames.map(encodeFrame)));
}
