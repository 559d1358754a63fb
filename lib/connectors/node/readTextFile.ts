import type { Observable } from 'rxjs';
import { checkOptions } from '../../engine/arguments';
import { fileSource, READ_FILE_OPTIONS, type ReadFileOptions } from './fileSource';

/**
 * Emits the lines of a file, or of the files in a folder, without their line ends, and pauses while
 * a buffer downstream is full. Empty lines are kept, and a byte-order mark is not. Each
 * subscription starts at the first line, or where its checkpoint left off.
 *
 * @example
 * readTextFile('server.log', { follow: true }).pipe(filter((line) => line.includes('ERROR')));
 */
export function readTextFile(
  path: string | URL,
  options: ReadFileOptions = {},
): Observable<string> {
  const operator = 'readTextFile';
  checkOptions(operator, options, ['delimiter', ...READ_FILE_OPTIONS]);
  return fileSource<string>({ operator, name: 'text', parser: (out) => out }, path, options);
}
