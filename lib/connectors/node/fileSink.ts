import { createWriteStream, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkOptions, invalidArgument } from '../../engine/arguments';
import { oneInput, type OperatorFactory } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import { runtimeContext, type RuntimeContext } from '../../engine/userFunction';
import { CheckpointedFile, type WriteMode } from './CheckpointedFile';
import { writeFailed } from './ioErrors';
import { LineWriter } from './LineWriter';
import { filePathOf } from './locations';

const FLAGS = { create: 'wx', overwrite: 'w', append: 'a' } as const;

/** The options of `writeAsText` and `writeJsonLines`. */
export interface WriteFileOptions {
  /**
   * What to do if the file exists. The default, `'create'`, fails and leaves it as it is. A job
   * that resumes from a checkpoint goes on with its own file, whatever the mode.
   */
  readonly mode?: WriteMode;
}

/** How a sink turns records into lines. */
export interface RecordFormat {
  readonly operator: string;
  readonly name: 'text' | 'jsonLines';
  readonly format: (record: unknown) => string;
}

/** Defines a sink that writes a line for each record to a file. */
export function fileSink<T>(
  { operator, name, format }: RecordFormat,
  location: string | URL,
  options: WriteFileOptions,
): MonoTypeOperatorFunction<T> {
  const path = filePathOf(operator, location);
  checkOptions(operator, options, ['mode']);
  const { mode = 'create' } = options;
  if (!Object.hasOwn(FLAGS, mode)) {
    throw invalidArgument(operator, 'mode', "'create', 'overwrite' or 'append'", mode);
  }
  const create: OperatorFactory<Sink<T>, T> = (out, task, node) => {
    const target = prepareTarget(operator, path, runtimeContext(node));
    const destination = { operator, target, format };
    if (task.isCheckpointed) return new CheckpointedFile<T>(destination, mode).open(out, task);
    const writable = createWriteStream(target, { flags: FLAGS[mode] });
    return new LineWriter({ ...destination, writable }, out, task);
  };
  return oneInput(operator, create, { connector: { type: 'fileSink', format: name, path, mode } });
}

function prepareTarget(operator: string, path: string, context: RuntimeContext): string {
  if (context.parallelism === 1) return path;
  try {
    mkdirSync(path, { recursive: true });
  } catch (cause) {
    const reason = new Error('subtasks need it to be a folder, which could not be made', { cause });
    throw writeFailed(operator, path, reason);
  }
  return join(path, String(context.subtaskIndex + 1));
}
