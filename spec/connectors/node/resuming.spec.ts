import fs, { appendFileSync, cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Subject, type Observable } from 'rxjs';
import {
  execute,
  gather,
  map,
  memoryStorage,
  perSubtask,
  rebalance,
  uid,
  type CheckpointStorage,
} from 'rxjs-datastream';
import {
  readJsonLines,
  readTextFile,
  writeAsText,
  type WriteFileOptions,
} from 'rxjs-datastream/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { gatedSink } from '../support';
import { eventually, scratchFolder, textOf, utf16 } from './scratchFolder';

const { newPath, fileWith, folderWith } = scratchFolder();

/** Runs a job from its checkpoint, stops it after `limit` records, and gives those. */
async function run<T>(source: Observable<T>, storage: CheckpointStorage, limit = Infinity) {
  const seen: T[] = [];
  const note = map((value: T) => seen.push(value) === limit && job.cancel());
  const job = execute(source.pipe(note), { checkpoints: { storage } });
  await job.done;
  return seen;
}

describe('a file source', () => {
  const SHIFT_JIS: Record<string, number[]> = { é: [0x93, 0xfa], '😀': [0x95, 0x5c] };
  const encodings = {
    'UTF-8': { encode: (text: string) => Buffer.from(text) },
    'UTF-8 with a mark': { encode: (text: string) => Buffer.from(`\ufeff${text}`) },
    'UTF-16LE': { encode: (text: string) => utf16(`\ufeff${text}`) },
    'UTF-16BE': { encode: (text: string) => utf16(`\ufeff${text}`).swap16() },
    'Latin-1': {
      encode: (text: string) => Buffer.from(text.replaceAll('😀', 'ÿþ'), 'latin1'),
      decoded: (line: string) => line.replaceAll('😀', 'ÿþ'),
      encoding: 'latin1',
    },
    'Shift JIS': {
      encode: (text: string) =>
        Buffer.from([...text].flatMap((c) => SHIFT_JIS[c] ?? c.charCodeAt(0))),
      decoded: (line: string) => line.replaceAll('é', '日').replaceAll('😀', '表'),
      encoding: 'shift_jis',
    },
  } as Record<
    string,
    { encode(text: string): Buffer; decoded?(line: string): string; encoding?: string }
  >;

  it.each(Object.entries(encodings))('resumes after any line of %s', async (_, form) => {
    const { encode, decoded = (line) => line, encoding } = form;
    const line = fc.tuple(fc.constantFrom('', 'a', 'é', '😀<'), fc.constantFrom(1, 2, 9000));
    const property = fc.asyncProperty(
      fc.array(
        line.map(([text, times]) => text.repeat(times)),
        { maxLength: 20, size: 'max' },
      ),
      fc.constantFrom('\n', '\r\n', '\r', '<|>'),
      fc.boolean(),
      fc.integer({ min: 1, max: 4 }),
      async (some, lineEnd, hasLastLineEnd, step) => {
        const lines = ['a', ...some, 'z'];
        const path = fileWith(encode(lines.join(lineEnd) + (hasLastLineEnd ? lineEnd : '')));
        const lines$ = readTextFile(path, {
          encoding,
          delimiter: lineEnd === '<|>' ? lineEnd : '\n',
        });
        const storage = memoryStorage();
        for (let from = 0; from < lines.length + step; from += step) {
          expect(await run(lines$, storage, step)).toEqual(
            lines.slice(from, from + step).map(decoded),
          );
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 20 });
  });

  it.each([
    [Buffer.from, 65_535],
    [(text: string) => utf16(`\ufeff${text}`), 32_766],
  ])('resumes between a CR and its LF in the next chunk', async (encode, length) => {
    const lines$ = readTextFile(fileWith(encode(`${'a'.repeat(length)}\r\n\r\nb`)));
    const storage = memoryStorage();
    expect(await run(lines$, storage, 1)).toHaveLength(1);
    expect(await run(lines$, storage, 1)).toEqual(['']);
    expect(await run(lines$, storage)).toEqual(['b']);
  });

  it('does not count the lines that wait for a slow sink', async () => {
    const read: string[] = [];
    const { sink, seen, open } = gatedSink<number>();
    const noted = map((line: string) => read.push(line));
    const sunk$ = readTextFile(fileWith('a\nb\nc\n')).pipe(noted, sink);
    const checkpoints = { storage: memoryStorage() };
    const job = execute(sunk$, { checkpoints });
    await eventually(() => expect(seen).toHaveLength(1));
    job.cancel();
    await Promise.all([open(), job.done]);
    expect(read).toEqual(['a']);
    await execute(sunk$, { checkpoints }).done;
    expect(read).toEqual(['a', 'b', 'c']);
  });

  it('resumes within a folder, and takes up new files', async () => {
    const folder = folderWith({ b: '1\n2', a: '3\n4\n' });
    const storage = memoryStorage();
    expect(await run(readTextFile(folder), storage, 3)).toEqual(['1', '2', '3']);
    rmSync(join(folder, 'b'));
    writeFileSync(join(folder, 'c'), '5');
    expect(await run(readTextFile(folder), storage)).toEqual(['4', '5']);
  });

  it('notices that a half-read file has left the folder', async () => {
    const folder = folderWith({ a: '1\n2\n' });
    const storage = memoryStorage();
    await run(readTextFile(folder), storage, 1);
    rmSync(join(folder, 'a'));
    await expect(run(readTextFile(folder), storage)).rejects.toThrow(/was removed after line 1/);
  });

  it.each(['', 'x\nb\nc\n'])('notices that the file is now %j', async (content) => {
    const path = fileWith('a\nb\nc\n');
    const storage = memoryStorage();
    await run(readTextFile(path), storage, 2);
    writeFileSync(path, content);
    await expect(run(readTextFile(path), storage)).rejects.toThrow(/was replaced or cut short/);
    const lines = await run(readTextFile(path, { onReplaced: 'restart' }), storage);
    expect(lines).toEqual(content.split('\n').slice(0, -1));
  });

  it('keeps counting lines, and goes on in a copy with the bad line repaired', async () => {
    const storage = memoryStorage();
    const values$ = readJsonLines(fileWith('1\n\n2\noops\n'));
    await run(values$, storage, 2);
    await expect(run(values$, storage)).rejects.toThrow(/line 4 /);
    expect(await run(readJsonLines(fileWith('1\n\n2\n3\n')), storage)).toEqual([3]);
  });

  it('refuses an encoding that cannot be entered in the middle', async () => {
    const lines$ = readTextFile(fileWith('a'), { encoding: 'iso-2022-jp' });
    await expect(run(lines$, memoryStorage())).rejects.toThrow(/encoding must be stateless/);
  });
});

describe('a file sink', () => {
  function start(path: string, storage: CheckpointStorage, options?: WriteFileOptions) {
    const lines$ = new Subject<string>();
    const job = execute(lines$.pipe(writeAsText(path, options)), { checkpoints: { storage } });
    return {
      ...job,
      write: (...lines: string[]) => lines.forEach((line) => lines$.next(line)),
      finish: () => (lines$.complete(), job.done),
      crash: () => (lines$.error('crash'), expect(job.done).rejects.toBe('crash')),
    };
  }

  async function finished(...lines: string[]) {
    const [path, storage] = [newPath(), memoryStorage()];
    const job = start(path, storage);
    job.write(...lines);
    await job.finish();
    return { path, storage };
  }

  it('has written all that a checkpoint covers, and takes back what it does not', async () => {
    const [path, storage] = [newPath(), memoryStorage()];
    const first = start(path, storage);
    first.write('é');
    await first.checkpoint();
    expect(textOf(path)).toBe('é\n');
    first.write('lost', 'lost');
    await first.crash();
    expect(textOf(path)).toBe('é\nlost\nlost\n');
    const second = start(path, storage);
    second.write('b');
    await second.finish();
    expect(textOf(path)).toBe('é\nb\n');
  });

  it.each([
    ['create', {}, 'a\n'],
    ['overwrite', { out: 'old\n' }, 'a\n'],
    ['append', { out: 'old\n' }, 'old\na\n'],
  ] as const)('in mode %s survives crashes before any checkpoint', async (mode, files, text) => {
    const folder = folderWith(files);
    const storage = memoryStorage();
    for (const end of ['crash', 'crash', 'finish'] as const) {
      const job = start(join(folder, 'out'), storage, { mode });
      job.write('a');
      await job[end]();
    }
    expect(textOf(join(folder, 'out'))).toBe(text);
    expect(readdirSync(folder)).toEqual(['out']);
  });

  it('still refuses a file that is not its own', async () => {
    const { path } = await finished('a');
    await expect(start(path, memoryStorage()).done).rejects.toThrow(/already exists/);
    expect(textOf(path)).toBe('a\n');
  });

  it.each([
    ['a\n', /has 2 bytes, but had 4 at the checkpoint/],
    ['another file\n', /has changed since the checkpoint/],
  ])('leaves the file alone if it is now %j', async (content, message) => {
    const { path, storage } = await finished('a', 'b');
    writeFileSync(path, content);
    await expect(start(path, storage).done).rejects.toThrow(message);
    expect(textOf(path)).toBe(content);
  });

  it('fails if the file is gone, but goes on in a copy', async () => {
    const { path, storage } = await finished('a');
    const copy = newPath();
    await expect(start(copy, storage).done).rejects.toThrow(/is gone/);
    cpSync(path, copy);
    appendFileSync(copy, 'half a li');
    await start(copy, storage).finish();
    expect(textOf(copy)).toBe('a\n');
  });

  it('is not overwritten by a job that does not fit the checkpoint', async () => {
    const { path, storage } = await finished('a');
    const renamed$ = new Subject().pipe(writeAsText(path, { mode: 'overwrite' }), uid('new'));
    await expect(run(renamed$, storage)).rejects.toMatchObject({ code: 'CHECKPOINT_MISMATCH' });
    expect(textOf(path)).toBe('a\n');
  });

  it('resumes the file of each subtask', async () => {
    const [path, storage] = [newPath(), memoryStorage()];
    const lines$ = readTextFile(fileWith('1\n2\n3\n4\n5\n'));
    const written$ = lines$.pipe(rebalance(2), perSubtask(writeAsText(path)), gather());
    await run(written$, storage, 3);
    await run(written$, storage);
    expect([textOf(join(path, '1')), textOf(join(path, '2'))]).toEqual(['1\n3\n5\n', '2\n4\n']);
  });

  it('stores no checkpoint of lines that a full disk refused', async () => {
    const [path, storage] = [newPath(), memoryStorage()];
    const first = start(path, storage);
    first.write('a');
    await first.checkpoint();
    const full = vi.spyOn(fs, 'write').mockImplementation((...args: unknown[]) => {
      appendFileSync(path, 'half');
      const error = Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
      setImmediate(args.at(-1) as (error: Error) => void, error);
    });
    onTestFinished(() => full.mockRestore());
    first.write('half a line');
    await expect(first.checkpoint()).rejects.toThrow(/the disk is full/);
    await expect(first.done).rejects.toMatchObject({ code: 'SINK_FAILED' });
    full.mockRestore();
    const second = start(path, storage);
    second.write('b');
    await second.finish();
    expect(textOf(path)).toBe('a\nb\n');
  });
});

it('copies a file exactly over several runs', async () => {
  const lines = Array.from({ length: 100_000 }, (_, n) => `line ${n}`);
  const [input, output, storage] = [fileWith(lines.join('\r\n')), newPath(), memoryStorage()];
  const copied$ = readTextFile(input).pipe(writeAsText(output));
  for (let runs = 0; runs < 4; runs++) await run(copied$, storage, 20_001);
  expect(await run(copied$, storage)).toEqual(lines.slice(80_004));
  expect(textOf(output)).toBe(`${lines.join('\n')}\n`);
});
