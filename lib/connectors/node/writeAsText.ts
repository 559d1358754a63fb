import type { MonoTypeOperatorFunction } from 'rxjs';
import { formatRecord } from '../formatRecord';
import { fileSink, type WriteFileOptions } from './fileSink';

/**
 * Writes each record to a file as a line of UTF-8, in the form that `print` uses, and passes it on.
 * Completes once the file is closed. In a checkpointed job, the file ends up with each line exactly
 * once. Among several subtasks, `path` is a folder with a file for each: `1`, `2`, ...
 *
 * @example
 * counts$.pipe(writeAsText('counts.txt', { mode: 'overwrite' }));
 */
export function writeAsText<T>(
  path: string | URL,
  options: WriteFileOptions = {},
): MonoTypeOperatorFunction<T> {
  return fileSink({ operator: 'writeAsText', name: 'text', format: formatRecord }, path, options);
}
