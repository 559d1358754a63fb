import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

export interface FolderEntry {
  readonly name: string;
  readonly stats: Stats;
}

/** The files to read in a folder, as in Flink: oldest first, and none that starts with . or _ */
export async function listFolder(folder: string): Promise<FolderEntry[]> {
  const entries: FolderEntry[] = [];
  for (const name of (await readdir(folder)).sort()) {
    if (name.startsWith('.') || name.startsWith('_')) continue;
    const stats = await unlessMissing(stat(join(folder, name)));
    if (stats?.isFile()) entries.push({ name, stats });
  }
  return entries.sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs);
}

export async function unlessMissing<T>(access: Promise<T>): Promise<T | undefined> {
  try {
    return await access;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
