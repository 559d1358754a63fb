import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { memoryStorage } from 'rxjs-datastream';
import { fileStorage } from 'rxjs-datastream/node';
import { beforeEach, expect, it } from 'vitest';
import { copyLines, FIRST_LINES, startOperators } from './jobs';
import { runSourcesAndWorkers } from './sourcesAndWorkers';

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'checkpoint-format-'));
  cpSync(new URL('version1', import.meta.url), folder, { recursive: true });
  return () => rmSync(folder, { recursive: true });
});

it('goes on from the state of every operator, as an unbroken run does', async () => {
  const unbroken = startOperators(memoryStorage());
  await unbroken.firstHalf();
  const expected = await unbroken.secondHalf();
  const restored = startOperators(fileStorage(join(folder, 'operators')));
  expect(await restored.secondHalf()).toEqual(expected);

  // No stream could pass without its state. One would if it also lost its source's position.
  const fresh = await startOperators(memoryStorage()).secondHalf();
  const unaffected = Object.keys(expected).filter((name) =>
    isDeepStrictEqual(fresh[name], expected[name]),
  );
  expect(unaffected).toEqual(['broadcast']);
});

it('goes on from the positions of sources, and from the state in workers', async () => {
  const { counter, totals } = await runSourcesAndWorkers(fileStorage(join(folder, 'sources')));
  expect(counter).toEqual([5, 6, 7, 8]);
  expect(totals.sort((a, b) => a - b)).toEqual([
    1 + 3 + 5,
    2 + 4 + 6,
    1 + 3 + 5 + 7,
    2 + 4 + 6 + 8,
  ]);
});

it('goes on from the positions in an input and an output file', async () => {
  const [from, to] = [join(folder, 'in'), join(folder, 'out')];
  writeFileSync(from, `${FIRST_LINES}three\n`);
  writeFileSync(to, `${FIRST_LINES}thr`);
  await copyLines(from, to, fileStorage(join(folder, 'files')));
  expect(readFileSync(to, 'utf8')).toBe(`${FIRST_LINES}three\n`);
});
