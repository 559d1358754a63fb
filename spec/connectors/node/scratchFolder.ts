import { mkdirSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';

export const textOf = (path: string) => readFileSync(path, 'utf8');
export const utf16 = (text: string) => Buffer.from(text, 'utf16le');
export const eventually = (check: () => void) =>
  vi.waitFor(check, { timeout: 30_000, interval: 2 });

/** Makes files that are removed after the spec file's last test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'datastream-'));
  afterAll(() => rmSync(folder, { recursive: true, maxRetries: 3 }));
  let files = 0;
  const newPath = () => join(folder, `${files++}.txt`);

  function fileWith(content: string | Buffer) {
    const path = newPath();
    writeFileSync(path, content);
    return path;
  }

  /** The files are given oldest first. */
  function folderWith(contents: Record<string, string | Buffer>) {
    const path = newPath();
    mkdirSync(path);
    Object.entries(contents).forEach(([name, content], age) => {
      writeFileSync(join(path, name), content);
      utimesSync(join(path, name), 1000 + age, 1000 + age);
    });
    return path;
  }

  return { newPath, fileWith, folderWith };
}
