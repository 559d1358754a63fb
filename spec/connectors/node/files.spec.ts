import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { of, range, take, tap } from 'rxjs';
import { fromCollection, gather, perSubtask, rebalance } from 'rxjs-datastream';
import { readTextFile, writeAsText } from 'rxjs-datastream/node';
import { describe, expect, it, vi } from 'vitest';
import { all, gatedSink, turn } from '../support';
import { scratchFolder, textOf, utf16 } from './scratchFolder';

const { newPath, fileWith } = scratchFolder();

describe('readTextFile', () => {
  it.each([
    ['LF', 'é\n\n😀\n'],
    ['no last newline', 'é\n\n😀'],
    ['CRLF', 'é\r\n\r\n😀\r\n'],
    ['CR', 'é\r\r😀\r'],
    ['a UTF-8 mark', '\ufeffé\n\n😀\n'],
    ['UTF-16LE', utf16('\ufeffé\r\n\r\n😀')],
    ['UTF-16BE', utf16('\ufeffé\n\n😀').swap16()],
  ])('reads the same lines from a file with %s', async (_, content) => {
    expect(await all(readTextFile(fileWith(content)))).toEqual(['é', '', '😀']);
  });

  it.each(['', '\ufeff'])('reads no lines from an empty file', async (content) => {
    expect(await all(readTextFile(pathToFileURL(fileWith(content))))).toEqual([]);
  });

  it.each(['\r\n', '<|>'])('reads %j and characters that straddle chunks', async (delimiter) => {
    for (let length = 65_529; length <= 65_536; length++) {
      const lines = [`${'a'.repeat(length)}😀`, 'b'];
      const options = delimiter === '\r\n' ? {} : { delimiter };
      expect(await all(readTextFile(fileWith(lines.join(delimiter)), options))).toEqual(lines);
    }
  });

  it('names the line with undecodable bytes, and takes an encoding', async () => {
    const path = fileWith(Buffer.from('a\nb\ncaf\xe9 \x80\n', 'latin1'));
    await expect(all(readTextFile(path))).rejects.toThrow(/line 3 .* not valid utf-8.*encoding/);
    expect(await all(readTextFile(path, { encoding: 'windows-1252' }))).toContain('café €');
  });

  it.each([
    [utf16('a\nb'), /UTF-16 with no byte-order mark/],
    [Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), /UTF-32/],
    [Buffer.from('a\n😀').subarray(0, -1), /line 2 .* not valid utf-8/],
  ])('refuses text that it would misread', async (content, message) => {
    await expect(all(readTextFile(fileWith(content)))).rejects.toThrow(message);
  });

  it('refuses a line beyond the limit', async () => {
    const read = (text: string) => all(readTextFile(fileWith(text), { maxLineLength: 3 }));
    expect(await read('abc\r\nabc')).toEqual(['abc', 'abc']);
    await expect(read('abc\nabcd\n')).rejects.toThrow(/line 2 .* longer than 3/);
    await expect(read('abcd')).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it('fails clearly for a missing file', async () => {
    const missing = { code: 'SOURCE_FAILED', cause: { code: 'ENOENT' } };
    await expect(all(readTextFile(newPath()))).rejects.toMatchObject(missing);
  });

  it('pauses for a slow sink', async () => {
    const read = vi.fn();
    const { sink, seen, open } = gatedSink<string>();
    const lines = all(readTextFile(fileWith('a\nb\nc')).pipe(tap(read), sink));
    while (seen.length === 0) await turn();
    expect(read).toHaveBeenCalledOnce();
    await open();
    expect(await lines).toEqual(['a', 'b', 'c']);
  });

  it('refuses bad arguments', () => {
    expect(() => readTextFile('')).toThrow(/path must be/);
    expect(() => readTextFile('a', { encoding: 'utf-9' })).toThrow(/encoding must be/);
    expect(() => readTextFile('a', { delimiter: '' })).toThrow(/delimiter must be/);
  });
});

describe('writeAsText', () => {
  it('passes records on, and completes once they are written', async () => {
    const path = newPath();
    expect(await all(of('é', { n: 1 }).pipe(writeAsText(path)))).toEqual(['é', { n: 1 }]);
    expect(textOf(path)).toBe('é\n{"n":1}\n');
  });

  it('leaves an existing file alone, unless told to append or overwrite', async () => {
    const path = fileWith('old\n');
    await expect(all(of('a').pipe(writeAsText(path)))).rejects.toThrow(/exists.*'overwrite'/);
    await all(of('b').pipe(writeAsText(path, { mode: 'append' })));
    expect(textOf(path)).toBe('old\nb\n');
    await all(of('c').pipe(writeAsText(path, { mode: 'overwrite' })));
    expect(textOf(path)).toBe('c\n');
  });

  it('writes a file for each subtask', async () => {
    const path = newPath();
    await all(of(1, 2, 3).pipe(rebalance(2), perSubtask(writeAsText(path)), gather()));
    expect([textOf(join(path, '1')), textOf(join(path, '2'))]).toEqual(['1\n3\n', '2\n']);
  });

  it('still writes what it passed on when the subscriber leaves', async () => {
    const path = newPath();
    await all(fromCollection([1, 2, 3]).pipe(writeAsText(path), take(2)));
    await vi.waitFor(() => expect(textOf(path)).toBe('1\n2\n'), { timeout: 30_000 });
  });

  it('pauses a source that can wait, and fails past its limit for one that cannot', async () => {
    const count = 1_100_000;
    const path = newPath();
    await all(fromCollection(new Array(count).fill('a')).pipe(writeAsText(path)));
    expect(textOf(path)).toHaveLength(2 * count);
    const flood = all(range(0, count).pipe(writeAsText(newPath())));
    await expect(flood).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', operator: 'writeAsText' });
  });

  it('fails with the cause if it cannot write', async () => {
    const causes = { [join(newPath(), 'a')]: 'ENOENT' };
    if (existsSync('/dev/full')) causes['/dev/full'] = 'ENOSPC';
    for (const [path, code] of Object.entries(causes)) {
      const written = all(of('a').pipe(writeAsText(path, { mode: 'append' })));
      await expect(written).rejects.toMatchObject({ code: 'SINK_FAILED', cause: { code } });
    }
  });

  it('refuses an unknown mode', () => {
    expect(() => writeAsText('a', { mode: 'w' as never })).toThrow(/mode must be/);
  });
});
