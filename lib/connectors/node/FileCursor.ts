import type { ChunkDecoder } from './ChunkDecoder';
import type { Fingerprint } from './Fingerprint';
import type { LineEnding, Progress } from './LineReader';

/** The place in a file just after the latest line emitted. Part of the checkpoint format. */
export interface FilePosition {
  /** In bytes. */
  readonly offset: number;
  /** Of the bytes before `offset`. */
  readonly digest: string;
  readonly lineNumber: number;
  readonly ending: LineEnding;
  /** As the byte-order mark or the option gave it. */
  readonly encoding: string;
  /** Whether the file had no more lines when it was last read. */
  readonly isExhausted: boolean;
}

/**
 * Turns the count of emitted lines into a position in bytes. The reader is ahead of that position
 * by the lines that wait, an unfinished line and part of a character, so those are kept here.
 */
export class FileCursor implements Progress {
  lineNumber: number;
  ending: LineEnding;
  isExhausted = false;
  /** The line after which `chunks` and `text` begin. */
  private settledLine: number;
  private chunks: Buffer[] = [];
  private text = '';

  constructor(
    readonly origin: string,
    private readonly delimiter: string,
    private readonly decoder: ChunkDecoder,
    private readonly passed: Fingerprint,
    start: FilePosition | undefined,
  ) {
    this.lineNumber = this.settledLine = start?.lineNumber ?? 0;
    this.ending = start?.ending ?? 'delimiter';
  }

  onChunk(bytes: Buffer, text: string): void {
    this.settle();
    this.chunks.push(bytes);
    this.text += text;
  }

  position(): FilePosition {
    this.settle();
    const { lineNumber, ending, isExhausted, passed } = this;
    const { encoding } = this.decoder;
    const digest = passed.digest();
    return { offset: passed.length, digest, lineNumber, ending, encoding, isExhausted };
  }

  private settle(): void {
    if (this.lineNumber === this.settledLine) return;
    const end = this.passLines(this.lineNumber - this.settledLine);
    const bytes = Buffer.concat(this.chunks);
    const mark = this.passed.length === 0 ? this.decoder.markLength : 0;
    const length = mark + this.decoder.byteLength(this.text.slice(0, end), bytes);
    this.passed.add(bytes.subarray(0, length));
    this.chunks = [bytes.subarray(length)];
    this.text = this.text.slice(end);
    this.settledLine = this.lineNumber;
  }

  /** Gives the index in `text` after `count` lines, and notes how the last of them ended. */
  private passLines(count: number): number {
    const { text, delimiter } = this;
    const lineEnd = delimiter === '\n' ? /\r\n?|\n/g : undefined;
    let index = lineEnd && this.ending === 'cr' && text.startsWith('\n') ? 1 : 0;
    for (let left = this.ending === 'none' ? count + 1 : count; left > 0; left--) {
      index = lineEnd ? afterMatch(text, lineEnd, index) : afterLiteral(text, delimiter, index);
      if (index < 0) {
        this.ending = 'none';
        return text.length;
      }
    }
    this.ending = lineEnd && text[index - 1] === '\r' ? 'cr' : 'delimiter';
    return index;
  }
}

function afterMatch(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function afterLiteral(text: string, literal: string, from: number): number {
  const index = text.indexOf(literal, from);
  return index < 0 ? -1 : index + literal.length;
}
