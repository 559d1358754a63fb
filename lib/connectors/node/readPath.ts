import type { Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { FileInput, FileReader, OpenFile } from './FileReader';
import { readFailed } from './ioErrors';
import { listFolder, unlessMissing } from './listFolder';

/** Resolves when it is time to look for more. Rejects once the subscription has ended. */
type Pause = () => Promise<void>;

/** Hands `reader` the file or the files at the input's path: once, or for as long as it follows. */
export async function readPath(input: FileInput, reader: FileReader, pause: Pause): Promise<void> {
  const stats = await stat(input.path);
  if (stats.isDirectory()) return readFolder(input, reader, pause);
  if (reader.keepsPositions && !stats.isFile()) {
    throw new Error('it is a pipe or a device, which cannot be followed or checkpointed');
  }
  forgetOthers(input, reader, ['']);
  if (!input.follow) return withFile('', input.path, (file) => reader.read(file, false));
  for (;;) await withFile('', input.path, (file) => followFile(file, reader, pause));
}

async function readFolder(input: FileInput, reader: FileReader, pause: Pause): Promise<void> {
  let versions = new Map<string, string>();
  for (;;) {
    const earlier = versions;
    const entries = await listFolder(input.path);
    versions = new Map(entries.map(({ name, stats }) => [name, versionOf(stats)]));
    forgetOthers(input, reader, versions.keys());
    for (const [name, version] of versions) {
      if (version === earlier.get(name)) continue;
      const path = join(input.path, name);
      await withFile(name, path, (file) => reader.read(file, false)).catch((error) => {
        throw readFailed(input.operator, path, error);
      });
    }
    if (!input.follow) return;
    await pause();
  }
}

/** A file that was read to its end may go, and then costs no memory. */
function forgetOthers(input: FileInput, reader: FileReader, names: Iterable<string>): void {
  const present = new Set(names);
  for (const [name, { isExhausted }] of reader.positions) {
    if (present.has(name)) continue;
    if (!isExhausted) reader.checkReplaceable(name, join(input.path, name), 'was removed');
    reader.positions.delete(name);
  }
}

/** Reads a file as it grows, until another has taken its path. */
async function followFile(file: OpenFile, reader: FileReader, pause: Pause): Promise<void> {
  for (let version = ''; ; await pause()) {
    const named = await unlessMissing(stat(file.path));
    const own = await file.handle.stat();
    if (versionOf(own) !== version) await reader.read(file, true);
    version = versionOf(own);
    // The writer of a rotated log goes on with the old file until it turns to the new one.
    if (named && named.ino !== own.ino && named.size > 0) break;
  }
  // Editors and rsync add to a file by putting a longer copy in its place.
  if (await withFile('', file.path, async (successor) => reader.continues(successor))) return;
  reader.checkReplaceable('', file.path, 'was replaced');
  await reader.read(file, false);
  reader.positions.delete('');
}

async function withFile<R>(
  name: string,
  path: string,
  use: (file: OpenFile) => Promise<R>,
): Promise<R> {
  const handle = await open(path);
  try {
    return await use({ name, path, handle });
  } finally {
    await handle.close();
  }
}

function versionOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}
