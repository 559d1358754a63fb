import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { storageLocked } from '../CheckpointStorage';

const LOCK_NAME = /^lock-([1-9]\d*)-(\w*)-[\da-f-]+$/;

/**
 * Keeps a second writer out of a folder. Each claimant leaves a file named after its process, and
 * only then looks for those of others, so two can both give way, but never both win.
 */
export class FolderLock {
  private readonly path: string;

  constructor(private readonly folder: string) {
    const own = `lock-${process.pid}-${birthOf(process.pid) ?? ''}-${randomUUID()}`;
    this.path = join(folder, own);
    writeFileSync(this.path, '', { flag: 'wx' });
    for (const name of readdirSync(folder)) {
      const [, pid, birth] = LOCK_NAME.exec(name) ?? [];
      if (name === own || pid === undefined) continue;
      if (isAlive(Number(pid), birth)) {
        this.release();
        throw storageLocked('fileStorage', folder, `a job in process ${pid}`);
      }
      rmSync(join(folder, name), { force: true });
    }
  }

  /** A claimant in another container cannot see our process, and takes the lock for stale. */
  check(): void {
    if (!existsSync(this.path)) throw storageLocked('fileStorage', this.folder);
  }

  release(): void {
    rmSync(this.path, { force: true });
  }
}

function isAlive(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  return birth === '' || (birthOf(pid) ?? birth) === birth;
}

/** On Linux, what tells a process from a later one with its id, and from its own zombie. */
function birthOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8);
    return state === 'Z' ? 'dead' : boot + fields[18];
  } catch {
    return undefined;
  }
}
