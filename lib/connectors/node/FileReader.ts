import type { FileHandle } from 'node:fs/promises';
import { DataStreamError } from '../../engine/DataStreamError';
import type { OperatorState } from '../../engine/OperatorState';
import type { SourceOutput } from '../SourceContext';
import { ChunkDecoder } from './ChunkDecoder';
import { FileCursor, type FilePosition } from './FileCursor';
import { Fingerprint } from './Fingerprint';
import { LineReader, type Progress } from './LineReader';
import type { TextInput } from './TextOptions';

const CHUNK_LENGTH = 65_536;

/** How a file or folder is read, with the options checked. */
export interface FileInput extends TextInput {
  readonly path: string;
  readonly follow: boolean;
  readonly onReplaced: 'fail' | 'restart';
}

export interface OpenFile {
  /** The name within the folder that is read, or `''` if the file itself was asked for. */
  readonly name: string;
  readonly path: string;
  readonly handle: FileHandle;
}

type Positions = Map<string, FilePosition>;

/** Reads files one at a time, each from where it was left, and knows those places. */
export class FileReader implements OperatorState<Positions> {
  readonly kind: string;
  positions: Positions = new Map();
  /** Where the line that is being emitted comes from. */
  progress: Progress = { origin: '', lineNumber: 0 };
  private current: { readonly name: string; readonly cursor: FileCursor } | undefined;

  constructor(
    private readonly input: FileInput,
    private readonly output: SourceOutput<string>,
    /** Positions cost time, so they are worked out only if a file may be read again. */
    readonly keepsPositions: boolean,
  ) {
    this.kind = `file positions ${JSON.stringify(input.delimiter)}`;
  }

  save(): Positions {
    if (this.current) this.positions.set(this.current.name, this.current.cursor.position());
    return this.positions;
  }

  restore(saved: Positions): void {
    this.positions = saved;
  }

  /** Emits the lines not yet emitted. If the file `mayGrow`, an unfinished line is left for later. */
  async read(file: OpenFile, mayGrow: boolean): Promise<void> {
    this.output.signal.throwIfAborted();
    if (!this.keepsPositions) {
      this.progress = { origin: file.path, lineNumber: 0 };
      return this.emit(chunksOf(file.handle, null), new ChunkDecoder(this.input.encoding), false);
    }
    if (!this.continues(file)) {
      this.checkReplaceable(file.name, file.path, 'was replaced or cut short');
      this.positions.delete(file.name);
    }
    const passed = Fingerprint.of(file.handle.fd, this.positions.get(file.name)?.offset ?? 0);
    const start = passed.length > 0 ? this.positions.get(file.name) : undefined;
    const decoder = new ChunkDecoder(start?.encoding ?? this.input.encoding, !start);
    const cursor = new FileCursor(file.path, this.input.delimiter, decoder, passed, start);
    this.progress = cursor;
    this.current = { name: file.name, cursor };
    await this.emit(chunksOf(file.handle, passed.length), decoder, mayGrow);
    cursor.isExhausted = true;
    this.save();
    this.current = undefined;
  }

  /** Whether a file starts with what was read under its name. */
  continues({ name, handle }: OpenFile): boolean {
    const position = this.positions.get(name);
    return !position || Fingerprint.of(handle.fd, position.offset).digest() === position.digest;
  }

  /** Throws, unless the user allows files to be replaced. */
  checkReplaceable(name: string, path: string, what: string): void {
    if (this.input.onReplaced === 'restart') return;
    const message =
      `${path} ${what} after line ${this.positions.get(name)?.lineNumber ?? 0} was read. ` +
      "Put the file back, or pass { onReplaced: 'restart' } to go on with what is there now.";
    throw new DataStreamError('SOURCE_FAILED', this.input.operator, message);
  }

  private async emit(
    chunks: AsyncIterable<Buffer>,
    decoder: ChunkDecoder,
    mayGrow: boolean,
  ): Promise<void> {
    const reader = new LineReader(this.input, this.output, this.progress);
    await reader.read(chunks, decoder, mayGrow);
    if (!mayGrow) await reader.finish();
  }
}

/** With no `position`, reads on from where the file is, which is all that a pipe allows. */
async function* chunksOf(handle: FileHandle, position: number | null): AsyncGenerator<Buffer> {
  for (;;) {
    const buffer = Buffer.allocUnsafe(CHUNK_LENGTH);
    const { bytesRead } = await handle.read(buffer, 0, CHUNK_LENGTH, position);
    if (bytesRead === 0) return;
    if (position !== null) position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
