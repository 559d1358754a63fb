import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { of } from 'rxjs';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { countWords } from '../../examples/wordCount/countWords';
import { collect } from '../support/collect';
import { runExample } from './runExample';

const TEXT = 'To be, or not\n\nto BE';
const COUNTED = { status: 0, stdout: 'to 1\nbe 1\nor 1\nnot 1\nto 2\nbe 2\n', stderr: '' };

describe('the word count example', () => {
  const folder = mkdtempSync(join(tmpdir(), 'wordCount-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  it('keeps accents and apostrophes inside words', () => {
    expect(collect(of("Café isn't", "-- 'café'").pipe(countWords()))).toEqual([
      { word: 'café', count: 1 },
      { word: "isn't", count: 1 },
      { word: 'café', count: 2 },
    ]);
  });

  it('reads a file', async () => {
    const file = join(folder, 'text.txt');
    writeFileSync(file, TEXT);
    expect(await runExample('wordCount', [file])).toEqual(COUNTED);
  });

  it('reads a socket', async () => {
    const server = createServer((socket) => socket.end(TEXT)).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    expect(await runExample('wordCount', ['--port', String(port)])).toEqual(COUNTED);
  });

  it('reports a missing file in one line', async () => {
    const { status, stderr } = await runExample('wordCount', [join(folder, 'missing.txt')]);
    expect(stderr).toMatch(/^.*missing\.txt.*does not exist.*\n$/);
    expect(status).toBe(1);
  });

  it.each([
    [[], 'Give either one file or --port.'],
    [['--port', 'abc'], "--port must be a number, not 'abc'."],
  ])('shows the usage for the arguments %j', async (args, message) => {
    const { status, stderr } = await runExample('wordCount', args);
    expect(stderr).toContain(message);
    expect(stderr).toContain('Usage:');
    expect(status).toBe(2);
  });
});
