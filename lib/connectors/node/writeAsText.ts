import { createWriteStream, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkOptions, invalidArgument } from '../../engine/arguments';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import { runtimeContext, type RuntimeContext } from '../../engine/userFunction';
import { writeFailed } from './ioErrors';
import { LineWriter } from './LineWriter';
import { filePathOf } from './locations';

const FLAGS = { create: 'wx', overwrite: 'w', append: 'a' } as const;

export interface WriteAsTextOptions {
  /** What to do if the file exists. The default, `'create'`, fails and leaves it as it is. */
  readonly mode?: 'create' | 'overwrite' | 'append';
}

/**
 * Writes each record to a file as a line of UTF-8, in the form that `print` uses, and passes it on.
 * Completes once the file is closed. Among several subtasks, `path` is a folder with a file for
 * each: `1`, `2`, ...
 *
 * @example
 * counts$.pipe(writeAsText('counts.jsonl', { mode: 'overwrite' }));
 */
export function writeAsText<T>(
  path: string | URL,
  options: WriteAsTextOptions = {},
): MonoTypeOperatorFunction<T> {
  const operator = 'writeAsText';
  const base = filePathOf(operator, path);
  checkOptions(operator, options, ['mode']);
  const { mode = 'create' } = options;
  if (!Object.hasOwn(FLAGS, mode)) {
    throw invalidArgument(operator, 'mode', "'create', 'overwrite' or 'append'", mode);
  }
  return oneInput(operator, (out: Sink<T>, task, node) => {
    const target = prepareTarget(base, runtimeContext(node));
    const writable = createWriteStream(target, { flags: FLAGS[mode] });
    return new LineWriter({ operator, target, writable }, out, task);
  });
}

function prepareTarget(path: string, { subtaskIndex, parallelism }: RuntimeContext): string {
  if (parallelism === 1) return path;
  try {
    mkdirSync(path, { recursive: true });
  } catch (cause) {
    const reason = new Error('subtasks need it to be a folder, which could not be made', { cause });
    throw writeFailed('writeAsText', path, reason);
  }
  return join(path, String(subtaskIndex + 1));
}
