import { closeSync, constants, createWriteStream, existsSync, fdatasync } from 'node:fs';
import { fstatSync, ftruncateSync, openSync } from 'node:fs';
import { promisify } from 'node:util';
import type { OperatorState } from '../../engine/OperatorState';
import type { Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { Fingerprint } from './Fingerprint';
import { writeFailed } from './ioErrors';
import { LineWriter, type Destination } from './LineWriter';
import { StartMarker, type FileEnd } from './StartMarker';

export type WriteMode = 'create' | 'overwrite' | 'append';

const CURE = 'Put the file back, or delete the checkpoints and the file to start afresh';

/**
 * An output file that ends up with each line once. A checkpoint holds its length, which is on the
 * disk before the checkpoint is, and a job that resumes cuts off whatever was written after that.
 */
export class CheckpointedFile<T> implements OperatorState<FileEnd> {
  readonly kind = 'file length';
  private readonly marker: StartMarker;
  private restored: FileEnd | undefined;
  private content = new Fingerprint();
  /** Apart from the writer's, since the last checkpoint comes after that has closed. */
  private fd: number | undefined;
  private writer: LineWriter<T> | undefined;
  private closed: Promise<void> | undefined;
  private isCutBack = false;

  constructor(
    private readonly destination: Omit<Destination, 'writable'>,
    private readonly mode: WriteMode,
  ) {
    this.marker = new StartMarker(destination.target);
  }

  /** Restores the file, and gives the sink that goes on writing it. */
  open(out: Sink<T>, task: Task): Sink<T> {
    const { operator, target } = this.destination;
    task.keep(this);
    try {
      const fd = this.openFile();
      const length = this.restored ? checkEnd(fd, this.restored) : this.lengthToKeep(fd);
      this.content = Fingerprint.of(fd, length);
    } catch (error) {
      throw writeFailed(operator, target, error);
    }
    // Not before the job starts: one that does not fit its checkpoint must destroy no output.
    task.startSource({ start: () => this.cutBack() });
    const writable = createWriteStream(target, { flags: 'a' });
    this.closed = new Promise((resolve) => writable.once('close', () => resolve()));
    const onBytes = (bytes: Buffer): void => {
      this.cutBack();
      this.content.add(bytes);
    };
    return (this.writer = new LineWriter({ ...this.destination, writable, onBytes }, out, task));
  }

  save(): FileEnd {
    this.cutBack();
    this.writer?.flush();
    return this.end;
  }

  restore(saved: FileEnd): void {
    this.restored = saved;
  }

  async prepare(): Promise<void> {
    try {
      await this.writer!.written();
      await promisify(fdatasync)(this.fd!);
    } catch (error) {
      throw writeFailed(this.destination.operator, this.destination.target, error);
    }
  }

  commit(): void {
    this.marker.remove();
  }

  /** Waits for the last write, which must not land in the file of the next run. */
  async dispose(): Promise<void> {
    await this.closed;
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }

  private get end(): FileEnd {
    return { length: this.content.length, digest: this.content.digest() };
  }

  private openFile(): number {
    const { target } = this.destination;
    if (this.restored?.length && !existsSync(target)) {
      throw new Error(
        `it is gone, but had ${this.restored.length} bytes at the checkpoint. ${CURE}`,
      );
    }
    this.fd = openSync(target, constants.O_RDWR | constants.O_CREAT);
    if (fstatSync(this.fd).isFile()) return this.fd;
    throw new Error('it is a pipe or a device, which cannot be taken back to a checkpoint');
  }

  /** How much of the file stays when there is no checkpoint. */
  private lengthToKeep(fd: number): number {
    const { size, ino } = fstatSync(fd);
    const start = this.marker.read(ino);
    const foreign = start && startsAs(fd, start) ? start.length : size;
    // An empty file passes, since a crash just before the marker is written leaves one.
    if (this.mode === 'create' && foreign > 0) {
      throw Object.assign(new Error('The file exists.'), { code: 'EEXIST' });
    }
    return this.mode === 'append' ? foreign : 0;
  }

  private cutBack(): void {
    if (this.isCutBack) return;
    try {
      ftruncateSync(this.fd!, this.content.length);
      if (this.restored) this.marker.remove();
      else this.marker.write(fstatSync(this.fd!).ino, this.end);
    } catch (error) {
      throw writeFailed(this.destination.operator, this.destination.target, error);
    }
    this.isCutBack = true;
  }
}

/** Gives the length at the checkpoint, if the file still has those bytes. */
function checkEnd(fd: number, end: FileEnd): number {
  const { size } = fstatSync(fd);
  if (size < end.length) {
    throw new Error(`it has ${size} bytes, but had ${end.length} at the checkpoint. ${CURE}`);
  }
  if (!startsAs(fd, end)) throw new Error(`it has changed since the checkpoint. ${CURE}`);
  return end.length;
}

function startsAs(fd: number, { length, digest }: FileEnd): boolean {
  return Fingerprint.of(fd, length).digest() === digest;
}
