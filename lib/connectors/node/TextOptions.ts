import { TextDecoder } from 'node:util';
import { checkCount, invalidArgument } from '../../engine/arguments';

const DEFAULT_MAX_LINE_LENGTH = 2 ** 24;

/** How a file or socket is decoded and cut into lines. */
export interface TextOptions {
  /** A label that `TextDecoder` knows. Defaults to UTF-8. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** What ends a record. The default, `'\n'`, stands for LF, CRLF and CR; others are literal. */
  readonly delimiter?: string;
  /** The longest record accepted, in UTF-16 code units. Defaults to 16,777,216. */
  readonly maxLineLength?: number;
}

/** How text is read, with the options checked. */
export interface TextInput extends Required<TextOptions> {
  readonly operator: string;
  /** UTF-16 with no byte-order mark passes for UTF-8, and only its NULs give it away. */
  readonly refusesNul: boolean;
}

export function textInput(operator: string, options: TextOptions): TextInput {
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
  return { operator, encoding, delimiter, maxLineLength, refusesNul };
}
