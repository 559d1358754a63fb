import { addAbortSignal, type Readable } from 'node:stream';
import { TextDecoder } from 'node:util';
import { checkCount, invalidArgument } from '../../engine/arguments';
import { DataStreamError } from '../../engine/DataStreamError';
import type { SourceOutput } from '../SourceContext';
import { ChunkDecoder, type Decoded } from './ChunkDecoder';
import { readFailed } from './ioErrors';
import { LineSplitter } from './LineSplitter';

const DEFAULT_MAX_LINE_LENGTH = 2 ** 24;

export interface TextOptions {
  /** A label that `TextDecoder` knows. Defaults to UTF-8. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** What ends a record. The default, `'\n'`, stands for LF, CRLF and CR; others are literal. */
  readonly delimiter?: string;
  /** The longest record accepted, in UTF-16 code units. Defaults to 16,777,216. */
  readonly maxLineLength?: number;
}

/** Where text comes from and how it is read, with the options checked. */
export interface TextInput extends Required<TextOptions> {
  readonly operator: string;
  readonly origin: string;
  /** UTF-16 with no byte-order mark passes for UTF-8, and only its NULs give it away. */
  readonly refusesNul: boolean;
}

export function textInput(operator: string, origin: string, options: TextOptions): TextInput {
  const { encoding = 'utf-8', delimiter = '\n', maxLineLength = DEFAULT_MAX_LINE_LENGTH } = options;
  try {
    new TextDecoder(encoding);
  } catch {
    const expected = "a label such as 'utf-8', 'utf-16le' or 'windows-1252'";
    throw invalidArgument(operator, 'encoding', expected, encoding);
  }
  if (typeof delimiter !== 'string' || delimiter === '') {
    throw invalidArgument(operator, 'delimiter', 'a non-empty string', delimiter);
  }
  checkCount(operator, 'maxLineLength', maxLineLength);
  const refusesNul = options.encoding === undefined && !delimiter.includes('\0');
  return { operator, origin, encoding, delimiter, maxLineLength, refusesNul };
}

/** Emits the lines of one or more byte streams, reading no faster than they are consumed. */
export class LineReader {
  private readonly splitter: LineSplitter;
  private lineNumber = 1;

  constructor(
    private readonly input: TextInput,
    private readonly output: SourceOutput<string>,
  ) {
    this.splitter = new LineSplitter(input.delimiter);
  }

  /** Reads `bytes` to their end. An unfinished line carries over to the next stream. */
  async read(bytes: Readable): Promise<void> {
    const { operator, origin, encoding } = this.input;
    const decoder = new ChunkDecoder(encoding);
    try {
      for await (const chunk of addAbortSignal(this.output.signal, bytes)) {
        await this.take(decoder.decode(chunk, false));
      }
    } catch (error) {
      throw error instanceof DataStreamError ? error : readFailed(operator, origin, error);
    }
    await this.take(decoder.decode(Buffer.alloc(0), true));
  }

  async finish(): Promise<void> {
    await this.emit(this.splitter.remainder());
    this.output.end();
  }

  private async take({ text, fault }: Decoded): Promise<void> {
    const lines = this.splitter.split(text);
    if (fault) {
      this.lineNumber += lines.length;
      throw this.refuse('SOURCE_FAILED', fault.reason, fault.cause);
    }
    await this.emit(lines);
    this.checkLength(this.splitter.pendingLength);
  }

  private async emit(lines: readonly string[]): Promise<void> {
    const { output } = this;
    for (const line of lines) {
      this.checkLength(line.length);
      if (this.input.refusesNul && line.includes('\0')) throw this.refuseNul();
      if (output.isBackpressured) await output.ready();
      output.collect(line);
      this.lineNumber++;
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

  private refuse(code: DataStreamError['code'], reason: string, cause?: unknown): DataStreamError {
    const message = `line ${this.lineNumber} of ${this.input.origin} ${reason}.`;
    return new DataStreamError(code, this.input.operator, message, cause ? { cause } : undefined);
  }
}
