import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CheckpointStorage } from 'rxjs-datastream';
import { fileStorage } from 'rxjs-datastream/node';

const folders: string[] = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** An empty file storage that lasts as long as the process. */
export function temporaryFiles(): CheckpointStorage {
  const folder = mkdtempSync(join(tmpdir(), 'checkpoint-benchmark-'));
  folders.push(folder);
  return fileStorage(folder);
}
