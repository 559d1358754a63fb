import { appendFileSync, mkdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asyncScheduler, type SchedulerLike } from 'rxjs';
import { readTextFile, type ReadFileOptions } from 'rxjs-datastream/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { observe } from '../../support/collect';
import { all } from '../support';
import { eventually, scratchFolder, utf16 } from './scratchFolder';

const { fileWith, folderWith } = scratchFolder();

/** Follows `path`. Each `poll` lets the source look once, and gives what it found. */
async function follow(path: string, options: ReadFileOptions = {}) {
  let now = 0;
  let wake: (() => void) | undefined;
  const scheduler = {
    now: () => now,
    schedule(work: () => void, delay: number) {
      wake = () => ((now += delay), (wake = undefined), work());
      return asyncScheduler.schedule(() => {}, 2 ** 30);
    },
  } as SchedulerLike;
  const seen = observe(readTextFile(path, { follow: true, scheduler, ...options }));
  onTestFinished(() => seen.subscription.unsubscribe());
  const rest = () => eventually(() => expect(wake ?? seen.errors[0]).toBeDefined());
  await rest();
  async function poll() {
    wake!();
    await rest();
    if (seen.errors.length > 0) throw seen.errors[0];
    return seen.values.splice(0);
  }
  return poll;
}

describe('a folder', () => {
  it('is read oldest file first, each with its own encoding and last line', async () => {
    const folder = folderWith({ c: '1\n2', a: utf16('\ufeff3\r\n'), empty: '', b: '\ufeff4' });
    expect(await all(readTextFile(folder))).toEqual(['1', '2', '3', '4']);
  });

  it('is read by name where times are equal', async () => {
    const folder = folderWith({ b: '2', a: '1' });
    utimesSync(join(folder, 'a'), 1000, 1000);
    expect(await all(readTextFile(folder))).toEqual(['1', '2']);
  });

  it('leaves out hidden files and folders within', async () => {
    const folder = folderWith({ '.part': '1', _SUCCESS: '2', a: '3' });
    mkdirSync(join(folder, 'inner'));
    writeFileSync(join(folder, 'inner', 'b'), '4');
    expect(await all(readTextFile(folder))).toEqual(['3']);
  });

  it('names the file at fault, and counts its lines from 1', async () => {
    const folder = folderWith({ a: '1\n2\n', 'b.txt': Buffer.from('3\n\xe9\n', 'latin1') });
    await expect(all(readTextFile(folder))).rejects.toThrow(/line 2 of .*b\.txt is not valid/);
  });
});

describe('following a file', () => {
  it.each(['utf8', 'utf16le'] as const)('reads %s that grows by the byte', async (encoding) => {
    const path = fileWith('');
    const poll = await follow(path);
    const lines = [];
    for (const byte of Buffer.from('\ufeffé\r\n\r\n\ufeff😀\rb\nunfinished', encoding)) {
      appendFileSync(path, Buffer.of(byte));
      lines.push(...(await poll()));
    }
    expect(lines).toEqual(['é', '', '\ufeff😀', 'b']);
  });

  it('goes on in a longer copy that takes its place', async () => {
    const path = fileWith('a\nb');
    const poll = await follow(path);
    renameSync(fileWith('a\nbc\n'), path);
    expect(await poll()).toEqual(['a', 'bc']);
  });

  const replacements = {
    truncated: (path: string) => writeFileSync(path, 'x\n'),
    'rewritten at greater length': (path: string) => writeFileSync(path, 'x\nand more'),
    rotated: (path: string) => renameSync(fileWith('x\n'), path),
  };

  it.each(Object.entries(replacements))('notices that it was %s', async (_, replace) => {
    const path = fileWith('a\nb\n');
    const [strict, lenient] = [await follow(path), await follow(path, { onReplaced: 'restart' })];
    replace(path);
    await expect(strict()).rejects.toThrow(/was replaced.* after line 2 .*onReplaced/);
    expect(await lenient()).toEqual(['a', 'b', 'x']);
  });

  it('reads a rotated log to its end before the new one', async () => {
    const path = fileWith('');
    const poll = await follow(path, { onReplaced: 'restart' });
    renameSync(path, `${path}.1`);
    appendFileSync(`${path}.1`, 'a\n');
    expect(await poll()).toEqual(['a']);
    writeFileSync(path, '');
    expect(await poll()).toEqual([]);
    appendFileSync(`${path}.1`, 'b\nc');
    appendFileSync(path, 'd\n');
    expect(await poll()).toEqual(['b', 'c', 'd']);
  });
});

describe('following a folder', () => {
  it('reads each new file whole, and the lines added to old ones', async () => {
    const folder = folderWith({ a: '1\n', '.b': '2' });
    const poll = await follow(folder);
    expect(await poll()).toEqual(['1']);
    renameSync(join(folder, '.b'), join(folder, 'b'));
    expect(await poll()).toEqual(['2']);
    appendFileSync(join(folder, 'b'), '\r\n3\n');
    expect(await poll()).toEqual(['3']);
    appendFileSync(join(folder, 'b'), '4\n');
    expect(await poll()).toEqual(['4']);
  });

  it('forgets a file that has gone, so that its name can be used again', async () => {
    const folder = folderWith({ a: '1\n' });
    const poll = await follow(folder);
    rmSync(join(folder, 'a'));
    await poll();
    writeFileSync(join(folder, 'a'), '2\n');
    expect(await poll()).toEqual(['2']);
  });

  it('fails if it turns out to have emitted half a line', async () => {
    const folder = folderWith({ a: '1\nhal' });
    const poll = await follow(folder);
    appendFileSync(join(folder, 'a'), 'f\n');
    await expect(poll()).rejects.toThrow(/line 2 .* has grown since/);
  });
});
