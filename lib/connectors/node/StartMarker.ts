import { closeSync, existsSync, fsyncSync, openSync, readFileSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** How much of an output file is final. Part of the checkpoint format. */
export interface FileEnd {
  readonly length: number;
  /** The fingerprint of the first `length` bytes. */
  readonly digest: string;
}

/**
 * A hidden file beside an output file, which says where the job's output starts. Until the first
 * checkpoint is stored, nothing else tells a restarted job its own lines from those it must keep.
 */
export class StartMarker {
  private readonly path: string;

  constructor(target: string) {
    this.path = join(dirname(target), `.${basename(target)}.start`);
  }

  /** Where an earlier run started to write the file with this inode, if one did. */
  read(inode: number): FileEnd | undefined {
    if (!existsSync(this.path)) return undefined;
    // No output is written until the marker is whole, so part of one is as good as none.
    const match = /^(\d+) (\d+) (\S+)\n$/.exec(readFileSync(this.path, 'utf8'));
    if (!match || Number(match[1]) !== inode) return undefined;
    return { length: Number(match[2]), digest: match[3] };
  }

  write(inode: number, { length, digest }: FileEnd): void {
    synced(this.path, 'w', (fd) => writeFileSync(fd, `${inode} ${length} ${digest}\n`));
    // Makes the names of both files durable. Windows cannot open a folder, and has no need to.
    if (process.platform !== 'win32') synced(dirname(this.path), 'r');
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }
}

function synced(path: string, flags: string, use?: (fd: number) => void): void {
  const fd = openSync(path, flags);
  try {
    use?.(fd);
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}
