import type { Observable } from 'rxjs';
import { checkOptions } from '../../engine/arguments';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { tagIdOf, type OutputTag } from '../../engine/OutputTag';
import { Relay, type Sink } from '../../engine/Sink';
import { fileSource, READ_FILE_OPTIONS, type ReadFileOptions } from './fileSource';
import type { Progress } from './LineReader';

const NAME = 'readJsonLines';

/** A line that is not JSON. */
export interface BadLine {
  readonly file: string;
  /** Counted from 1, blank lines included. */
  readonly lineNumber: number;
  readonly text: string;
  /** The message of `JSON.parse`. */
  readonly reason: string;
}

/** The options of `readJsonLines`. */
export interface ReadJsonLinesOptions extends Omit<ReadFileOptions, 'delimiter'> {
  /** The side output for lines that are not JSON. Without it, the first one fails the stream. */
  readonly badLineOutput?: OutputTag<BadLine>;
}

/**
 * Emits the JSON value on each line of a file, or of the files in a folder, and skips blank lines.
 * Reads as `readTextFile` does. `T` is your word for what the lines hold, and is not checked.
 *
 * @example
 * const badLines = outputTag<BadLine>('bad lines');
 * const orders$ = readJsonLines<Order>('orders.jsonl', { badLineOutput: badLines });
 * const rejected$ = orders$.pipe(getSideOutput(badLines));
 */
export function readJsonLines<T = unknown>(
  path: string | URL,
  options: ReadJsonLinesOptions = {},
): Observable<T> {
  checkOptions(NAME, options, ['badLineOutput', ...READ_FILE_OPTIONS]);
  const badLines =
    options.badLineOutput === undefined ? undefined : tagIdOf(NAME, options.badLineOutput);
  const parser = (out: Sink<T>, place: () => Progress): Sink<string> =>
    new JsonLineParser(out, place, badLines);
  return fileSource({ operator: NAME, name: 'jsonLines', badLines, parser }, path, options);
}

class JsonLineParser<T> extends Relay<Sink<T>> implements Sink<string> {
  constructor(
    out: Sink<T>,
    private readonly place: () => Progress,
    private readonly badLines: string | undefined,
  ) {
    super(out);
  }

  record(line: string): void {
    // This also drops the byte-order marks inside files that were joined with `cat`.
    const json = line.trim();
    if (json === '') return;
    let value: T;
    try {
      value = JSON.parse(json);
    } catch (error) {
      return this.reject(line, error as SyntaxError);
    }
    this.out.record(value, undefined);
  }

  private reject(text: string, cause: SyntaxError): void {
    const { origin: file, lineNumber } = this.place();
    if (this.badLines !== undefined) {
      const badLine: BadLine = { file, lineNumber, text, reason: cause.message };
      return this.out.sideOutput?.(this.badLines, badLine, undefined);
    }
    const message =
      `line ${lineNumber} of ${file} is not JSON (${cause.message}): ${show(text)}. ` +
      'Put one whole value on each line, or pass { badLineOutput: tag } to set such lines aside.';
    throw new DataStreamError('INVALID_RECORD', NAME, message, { cause });
  }
}
