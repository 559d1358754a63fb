import { join } from 'node:path';
import fc from 'fast-check';
import { of } from 'rxjs';
import { fromCollection, getSideOutput, outputTag, union } from 'rxjs-datastream';
import { readJsonLines, readTextFile, writeJsonLines, type BadLine } from 'rxjs-datastream/node';
import { describe, expect, it } from 'vitest';
import { nodeOf } from '../../../lib/engine/StreamNode';
import { all } from '../support';
import { scratchFolder, textOf, utf16 } from './scratchFolder';

const { newPath, fileWith, folderWith } = scratchFolder();

describe('readJsonLines', () => {
  it.each([
    ['LF', '{"é":1}\nnull\n'],
    ['blank lines and no last newline', '\n{"é":1}\n \t\n\n null'],
    ['CR', '{"é":1}\rnull\r'],
    ['a mark in the middle, as cat leaves it', '\ufeff{"é":1}\r\n\ufeffnull\r\n'],
    ['UTF-16', utf16('\ufeff{"é":1}\r\nnull\r\n')],
  ])('reads the same values from a file with %s', async (_, content) => {
    expect(await all(readJsonLines(fileWith(content)))).toEqual([{ é: 1 }, null]);
  });

  it('gives the file and number of a bad line', async () => {
    const values = all(readJsonLines(folderWith({ a: '1\n', 'b.jsonl': '2\n\n{oops\n' })));
    await expect(values).rejects.toThrow(/line 3 of .*b\.jsonl is not JSON.*oops.*badLineOutput/);
    await expect(values).rejects.toMatchObject({ code: 'INVALID_RECORD' });
  });

  it('sends bad lines to a side output', async () => {
    const badLines = outputTag<BadLine>('bad');
    const folder = folderWith({ a: '1\n{oops\n2' });
    const values$ = readJsonLines(folder, { badLineOutput: badLines });
    expect(await all(values$.pipe(union(values$.pipe(getSideOutput(badLines)))))).toEqual([
      1,
      { file: join(folder, 'a'), lineNumber: 2, text: '{oops', reason: expect.any(String) },
      2,
    ]);
  });
});

describe('writeJsonLines', () => {
  it('writes what readJsonLines reads back', async () => {
    const values = fc.sample(fc.jsonValue({ stringUnit: 'binary' }), { seed: 1, numRuns: 300 });
    const path = newPath();
    await all(fromCollection([...values, 'two\r\nlines']).pipe(writeJsonLines(path)));
    const expected = JSON.parse(JSON.stringify([...values, 'two\r\nlines']));
    expect(await all(readJsonLines(path))).toEqual(expected);
  });

  it('writes dates as text, and leaves out undefined fields', async () => {
    const path = newPath();
    await all(of({ at: new Date(0), note: undefined }).pipe(writeJsonLines(path)));
    expect(textOf(path)).toBe('{"at":"1970-01-01T00:00:00.000Z"}\n');
  });

  it.each([
    [undefined, /the record is undefined/],
    [{ mean: NaN }, /the field "mean" is NaN/],
    [{ ids: [1n] }, /is 1n/],
    [{ by: new Map() }, /"by" is a Map/],
    [new Set(), /the record is a Set/],
    [{ at: new Date(NaN) }, /invalid Date/],
  ])('refuses %o', async (record, message) => {
    await expect(all(of(record).pipe(writeJsonLines(newPath())))).rejects.toThrow(message);
  });

  it('refuses a record that contains itself', async () => {
    const record: unknown[] = [];
    record.push(record);
    await expect(all(of(record).pipe(writeJsonLines(newPath())))).rejects.toThrow(
      /contains itself/,
    );
  });
});

it('describes file sources and sinks to runners', () => {
  expect(nodeOf(readTextFile('in', { follow: true, pollInterval: '1s' }))?.connector).toEqual({
    ...{ type: 'fileSource', format: 'text', path: 'in', encoding: 'utf-8', delimiter: '\n' },
    ...{ maxLineLength: 2 ** 24, follow: true, pollInterval: 1000, onReplaced: 'fail' },
  });
  const sink = { type: 'fileSink', format: 'jsonLines', path: 'out', mode: 'create' };
  expect(nodeOf(of(1).pipe(writeJsonLines('out')))?.connector).toEqual(sink);
});
