// The process of one contender. It answers `run` with a sample, and `model` with the right output.
import { createInterface } from 'node:readline';
import { Checksum } from '../Checksum';
import type { NodeContender, Sample, Suite } from '../Suite';

const [file, rowName, name] = process.argv.slice(2);
const suite: Suite = (await import(file)).default;
const row = suite.rows.find((each) => each.name === rowName)!;
const trial = await (row.contenders[name] as NodeContender).prepare();
// Moves the input to the old generation, so that no run pays for that.
gc!();

for await (const request of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(request === 'run' ? await run() : model()));
}

async function run(): Promise<Sample> {
  const checksum = new Checksum();
  const start = process.hrtime.bigint();
  const reported = await trial.run(checksum);
  const nanos = Number(process.hrtime.bigint() - start);
  return { cost: row.measures === 'heap' || trial.keepsTime ? reported! : nanos, ...checksum };
}

function model(): Checksum | null {
  if (!trial.model) return null;
  const checksum = new Checksum();
  trial.model(checksum);
  return checksum;
}
