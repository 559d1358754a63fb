import { DataStreamError } from '../../engine/DataStreamError';
import type { SourceOutput } from '../SourceContext';
import type { ChunkDecoder, Decoded } from './ChunkDecoder';
import { readFailed } from './ioErrors';
import { LineSplitter } from './LineSplitter';
import type { TextInput } from './TextOptions';

/** How far a reader has come. */
export interface Progress {
  /** The file or address, for messages. */
  readonly origin: string;
  /** The number of the latest line, from 1. It is counted just before it is emitted. */
  lineNumber: number;
  /** How the latest line ended, if reading goes on from an earlier reader. */
  readonly ending?: LineEnding;
  /** Sees what is read, before its lines are emitted. */
  onChunk?(bytes: Buffer, text: string): void;
}

/** A `'cr'` may be the first half of a CRLF, and `'none'` is the end of the file at that time. */
export type LineEnding = 'delimiter' | 'cr' | 'none';

/** Emits the lines of one or more byte streams, reading no faster than they are consumed. */
export class LineReader {
  private readonly splitter: LineSplitter;
  private awaitsLineEnd: boolean;

  constructor(
    private readonly input: TextInput,
    private readonly output: SourceOutput<string>,
    private readonly progress: Progress,
  ) {
    this.splitter = new LineSplitter(input.delimiter, progress.ending === 'cr');
    this.awaitsLineEnd = progress.ending === 'none';
  }

  /** Reads `bytes` to their end. An unfinished line carries over to the next stream. */
  async read(bytes: AsyncIterable<Buffer>, decoder: ChunkDecoder, mayGrow = false): Promise<void> {
    try {
      for await (const chunk of bytes) await this.take(chunk, decoder.decode(chunk, false));
    } catch (error) {
      throw readFailed(this.input.operator, this.progress.origin, error);
    }
    const nothing = Buffer.alloc(0);
    if (!mayGrow) await this.take(nothing, decoder.decode(nothing, true));
  }

  /** Emits the last line, if no delimiter followed it. */
  finish(): Promise<void> {
    return this.emit(this.splitter.remainder());
  }

  private async take(bytes: Buffer, { text, fault }: Decoded): Promise<void> {
    const lines = this.splitter.split(text);
    if (fault) throw this.refuse('SOURCE_FAILED', fault.reason, lines.length + 1, fault.cause);
    this.progress.onChunk?.(bytes, text);
    await this.emit(lines);
    this.checkLength(this.splitter.pendingLength);
  }

  private async emit(lines: string[]): Promise<void> {
    const { output, progress } = this;
    if (this.awaitsLineEnd && lines.length > 0) {
      if (lines.shift() !== '') throw this.refuseContinued();
      this.awaitsLineEnd = false;
    }
    for (const line of lines) {
      this.checkLength(line.length);
      if (this.input.refusesNul && line.includes('\0')) throw this.refuseNul();
      if (output.isBackpressured) await output.ready();
      // A checkpoint may still be taken, and must not count a line that nobody got.
      output.signal.throwIfAborted();
      progress.lineNumber++;
      output.collect(line);
    }
  }

  private checkLength(length: number): void {
    if (length <= this.input.maxLineLength) return;
    const reason =
      `is longer than ${this.input.maxLineLength} characters. ` +
      'Check the delimiter, or raise maxLineLength';
    throw this.refuse('LIMIT_EXCEEDED', reason);
  }

  private refuseNul(): DataStreamError {
    const reason =
      'has a NUL character, so this is binary data or UTF-16 with no byte-order mark. ' +
      "Name the encoding: { encoding: 'utf-16le' }, 'utf-16be', or 'utf-8' to accept NULs";
    return this.refuse('SOURCE_FAILED', reason);
  }

  private refuseContinued(): DataStreamError {
    const reason =
      'was emitted as the last line, and has grown since. Read a file that is still being ' +
      "written by its own path with { follow: true }, or start its name with '.' until it is whole";
    return this.refuse('SOURCE_FAILED', reason, 0);
  }

  private refuse(
    code: DataStreamError['code'],
    reason: string,
    linesAhead = 1,
    cause?: unknown,
  ): DataStreamError {
    const { origin, lineNumber } = this.progress;
    const message = `line ${lineNumber + linesAhead} of ${origin} ${reason}.`;
    return new DataStreamError(code, this.input.operator, message, cause ? { cause } : undefined);
  }
}
