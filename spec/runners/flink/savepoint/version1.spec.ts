import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Codec } from '../../../../lib/runners/flink/child/Codec';
import { UNKEYED } from '../../../../lib/runners/flink/child/frames';
import { END, Takings } from './job';
import { framesIn, runStages, type Savepoint } from './runStages';

async function readFixture(): Promise<Savepoint> {
  const folder = join(import.meta.dirname, 'version1');
  const savepoint: Savepoint = {};
  for (const stage of readdirSync(folder)) {
    savepoint[stage] = await framesIn(readFileSync(join(folder, stage)));
  }
  return savepoint;
}

it.each([1, 2, 3])('goes on from the state of two subtasks, with %i', async (parallelism) => {
  const { results } = await runStages(parallelism, END, await readFixture());
  // The first window has fired, and sales 20 to 24 are in the saved state alone.
  expect(results).toEqual(['a 110', 'b 114', 'c 118', 'd 122', 'e 126']);
});

it('refuses the state of a later format', async () => {
  const codec = new Codec([Takings]);
  const savepoint = await readFixture();
  const rest = savepoint['addSource#1'].find(({ target }) => target === UNKEYED)!;
  const part = codec.decode<{ rest: object }>(rest.body);
  const body = codec.encode({ ...part, rest: { ...part.rest, version: 99 } });
  await expect(runStages(2, END, { 'addSource#1': [{ ...rest, body }] })).rejects.toMatchObject({
    code: 'CHECKPOINT_MISMATCH',
    message: expect.stringContaining('the state has format 99'),
  });
});

it("keeps the names of its states in Flink's savepoint", () => {
  const java = readFileSync('lib/runners/flink/java/src/StageState.java', 'utf8');
  expect(java.match(/\w+StateDescriptor<>\(".*?"/g)).toEqual([
    'ListStateDescriptor<>("subtasks"',
    'ValueStateDescriptor<>("key group"',
  ]);
});
