/** Cuts text that arrives in pieces at a delimiter. `'\n'` stands for LF, CRLF and a lone CR. */
export class LineSplitter {
  private partial = '';
  /** The end of the unfinished line, kept apart because a delimiter may begin in it. */
  private tail = '';

  constructor(
    private readonly delimiter: string,
    private followsCr = false,
  ) {}

  /** The length that the unfinished line has at least. */
  get pendingLength(): number {
    return this.partial.length;
  }

  /** The lines that `text` completes. Earlier text is not searched again. */
  split(text: string): string[] {
    if (text === '') return [];
    const lines = (this.tail + this.unifyLineEnds(text)).split(this.delimiter);
    const rest = lines.pop()!;
    if (lines.length > 0) {
      lines[0] = this.partial + lines[0];
      this.partial = '';
    }
    const tailStart = Math.max(rest.length - this.delimiter.length + 1, 0);
    this.partial += rest.slice(0, tailStart);
    this.tail = rest.slice(tailStart);
    return lines;
  }

  /** The last line, if no delimiter followed it. */
  remainder(): string[] {
    const line = this.partial + this.tail;
    return line === '' ? [] : [line];
  }

  private unifyLineEnds(text: string): string {
    if (this.delimiter !== '\n') return text;
    const fresh = this.followsCr && text.startsWith('\n') ? text.slice(1) : text;
    this.followsCr = text.endsWith('\r');
    return fresh.replace(/\r\n?/g, '\n');
  }
}
