import { TextDecoder } from 'node:util';

const BYTE_ORDER_MARKS = [
  // Ahead of UTF-16, whose mark it starts with.
  { encoding: 'utf-32le', bytes: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32be', bytes: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf-16be', bytes: [0xfe, 0xff] },
  { encoding: 'utf-8', bytes: [0xef, 0xbb, 0xbf] },
] as const;

/** The text of a chunk, up to the first fault in it. */
export interface Decoded {
  readonly text: string;
  readonly fault?: { readonly reason: string; readonly cause?: unknown };
}

/** Decodes bytes however they are cut into chunks. A byte-order mark overrides the encoding. */
export class ChunkDecoder {
  /** The length in bytes of the mark that was dropped. */
  markLength = 0;
  private decoder: TextDecoder | undefined;
  private head: Buffer = Buffer.alloc(0);

  /** Bytes from the middle of a text have no mark, whatever they look like. */
  constructor(
    private readonly label: string,
    isAtStart = true,
  ) {
    if (!isAtStart) this.decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  }

  get encoding(): string {
    return this.decoder?.encoding ?? this.label;
  }

  /** How many of `bytes`, which start at a character, gave `text`. */
  byteLength(text: string, bytes: Buffer): number {
    const { encoding } = this;
    if (encoding === 'utf-8') return Buffer.byteLength(text);
    if (encoding.startsWith('utf-16')) return 2 * text.length;
    // Node has no encoders for the rest. The first guess is right if each character is one byte.
    let [low, high] = [text.length, bytes.length];
    for (let guess = low; low < high; guess = (low + high) >>> 1) {
      const start = new TextDecoder(encoding).decode(bytes.subarray(0, guess), { stream: true });
      if (start.length >= text.length) high = guess;
      else low = guess + 1;
    }
    return low;
  }

  decode(chunk: Buffer, isLast: boolean): Decoded {
    if (this.decoder) return decodeWith(this.decoder, chunk, isLast);
    const head = (this.head = Buffer.concat([this.head, chunk]));
    const marks = BYTE_ORDER_MARKS.filter(({ bytes }) =>
      bytes.every((byte, index) => index >= head.length || head[index] === byte),
    );
    if (!isLast && marks.some(({ bytes }) => bytes.length > head.length)) return { text: '' };
    const mark = marks.find(({ bytes }) => bytes.length <= head.length);
    const encoding = mark?.encoding ?? this.label;
    this.markLength = mark?.bytes.length ?? 0;
    if (encoding.startsWith('utf-32')) {
      return { text: '', fault: { reason: 'is UTF-32, which is not supported. Save it as UTF-8' } };
    }
    this.decoder = new TextDecoder(encoding, { fatal: true });
    return decodeWith(this.decoder, head, isLast);
  }
}

function decodeWith(decoder: TextDecoder, chunk: Buffer, isLast: boolean): Decoded {
  try {
    const text = decoder.decode(chunk, { stream: true });
    return { text: isLast ? text + decoder.decode() : text };
  } catch (cause) {
    const reason =
      `is not valid ${decoder.encoding}. If this is text in another encoding, name it, ` +
      "as in { encoding: 'windows-1252' }";
    return { text: textBeforeFault(decoder.encoding, chunk), fault: { reason, cause } };
  }
}

/** Only good for counting lines: the chunk may begin inside a character. */
function textBeforeFault(encoding: string, chunk: Buffer): string {
  const lenient = new TextDecoder(encoding).decode(chunk, { stream: true });
  const fault = lenient.replace(/^\ufffd{1,3}/, (start) => '?'.repeat(start.length));
  return fault.slice(0, Math.max(fault.indexOf('\ufffd'), 0));
}
