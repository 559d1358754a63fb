import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { submit } from 'rxjs-datastream/flink';
import type { Checksum } from '../Checksum';
import { onFlink } from '../nexmark/flink';
import * as twoStages from '../nexmark/twoStages';
import type { Suite, Trial } from '../Suite';

const MODULE = new URL(twoStages.MODULE);

/** A job that does nothing keeps one embedded cluster up, so that its JVM is as warm as Java's. */
async function prepare(): Promise<Trial> {
  const configuration = { 'taskmanager.numberOfTaskSlots': '3' };
  const keeper = await submit(MODULE, { env: { IDLE: 'yes' }, configuration });
  process.stdin.once('end', () => void keeper.cancel());
  return { keepsTime: true, run: (checksum) => run(keeper.address, checksum) };
}

/** Gives the nanoseconds from the source's first event to the last sink's end. */
async function run(address: string, checksum: Checksum): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'cluster-'));
  try {
    const options = {
      address,
      node: process.execPath,
      parallelism: 2,
      restarts: 0,
      env: { REPORTS: folder },
    };
    await (
      await submit(MODULE, options)
    ).done;
    const reports = readdirSync(folder).map((name) =>
      JSON.parse(readFileSync(join(folder, name), 'utf8')),
    );
    for (const { results, hash } of reports) {
      checksum.results += results;
      checksum.hash = (checksum.hash + hash) | 0;
    }
    const times = reports.map(({ nanos }) => nanos);
    return Math.max(...times) - Math.min(...times);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default {
  title: 'On Flink, against Java',
  rows: [
    {
      name: 'cluster',
      description:
        "Each auction's bids in 2 s, and then the most of those in 10 s for each of 16 groups of " +
        'auctions. Both stages have two subtasks.',
      contenders: {
        TypeScript: { records: twoStages.EVENTS, prepare },
        Java: onFlink('two-stages', twoStages.EVENTS),
      },
      comparisons: [{ of: 'TypeScript', against: 'Java', aim: 0.5 }],
    },
  ],
} satisfies Suite;
