import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { open, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invalidArgument } from '../../engine/arguments';
import type { CheckpointStorage, CheckpointStore } from '../CheckpointStorage';
import { decode, encode } from './checkpointFile';
import { FolderLock } from './FolderLock';

const CHECKPOINT_NAME = /^checkpoint-([1-9]\d*)$/;

/**
 * Keeps checkpoints as files in `folder`, which is created if need be. Each is checksummed, synced
 * and then renamed into place. A second job is refused while the first one's process lives.
 *
 * @example
 * execute(totals$, { checkpoints: { storage: fileStorage('state/totals'), interval: '10s' } });
 */
export function fileStorage(folder: string | URL): CheckpointStorage {
  const isPath = typeof folder === 'string' && folder !== '';
  if (!isPath && !(folder instanceof URL && folder.protocol === 'file:')) {
    throw invalidArgument('fileStorage', 'the folder', 'a path or a file URL', folder);
  }
  const path = isPath ? resolve(folder) : fileURLToPath(folder);
  return { open: () => new FileStore(path) };
}

/** It opens and reads synchronously, so that a job's sources start within `subscribe`. */
class FileStore implements CheckpointStore {
  private readonly lock: FolderLock;

  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
    this.lock = new FolderLock(folder);
  }

  list(): number[] {
    const ids = readdirSync(this.folder).map((name) => Number(CHECKPOINT_NAME.exec(name)?.[1]));
    return ids.filter(Number.isSafeInteger);
  }

  read(id: number): unknown {
    return decode(this.pathOf(id), readFileSync(this.pathOf(id)));
  }

  async write(id: number, checkpoint: object): Promise<void> {
    const draft = `${this.pathOf(id)}.tmp`;
    try {
      const file = await open(draft, 'w');
      try {
        await writeFile(file, encode(checkpoint));
        await file.sync();
      } finally {
        await file.close();
      }
      this.lock.check();
      await rename(draft, this.pathOf(id));
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {});
      throw error;
    }
    await this.syncFolder();
  }

  remove(id: number): Promise<void> {
    return rm(this.pathOf(id), { force: true });
  }

  close(): void {
    this.lock.release();
  }

  private async syncFolder(): Promise<void> {
    // Windows cannot sync a folder.
    if (process.platform === 'win32') return;
    const folder = await open(this.folder, 'r');
    await folder.sync().finally(() => folder.close());
  }

  private pathOf(id: number): string {
    return join(this.folder, `checkpoint-${id}`);
  }
}
