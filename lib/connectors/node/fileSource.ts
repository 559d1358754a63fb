import { TextDecoder } from 'node:util';
import type { Observable, SchedulerLike } from 'rxjs';
import { checkFlag, invalidArgument } from '../../engine/arguments';
import type { Sink } from '../../engine/Sink';
import { Stream } from '../../engine/Stream';
import type { Task } from '../../engine/Task';
import { Alarm, schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { positiveMillis, type Duration } from '../../time/Duration';
import { SourceOutput } from '../SourceContext';
import { FileReader, type FileInput } from './FileReader';
import { readFailed } from './ioErrors';
import type { Progress } from './LineReader';
import { filePathOf } from './locations';
import { readPath } from './readPath';
import { textInput, type TextOptions } from './TextOptions';

/** The options of `readTextFile`. */
export interface ReadFileOptions extends TextOptions, SchedulerOption {
  /** Never complete, but emit the lines added to the file, or the files added to the folder. */
  readonly follow?: boolean;
  /** How often to look for more when following. Defaults to 250 ms. */
  readonly pollInterval?: Duration;
  /**
   * What to do if a file no longer starts with what was read, while following or on resuming from
   * a checkpoint. The default is to `'fail'`; `'restart'` reads it from its first line.
   */
  readonly onReplaced?: 'fail' | 'restart';
}

export const READ_FILE_OPTIONS = [
  'encoding',
  'maxLineLength',
  'follow',
  'pollInterval',
  'onReplaced',
  'scheduler',
] as const;

/** What a source makes of the lines that it reads. */
export interface LineFormat<T> {
  readonly operator: string;
  readonly name: 'text' | 'jsonLines';
  /** The id of the side output for lines that cannot be parsed. */
  readonly badLines?: string;
  parser(out: Sink<T>, place: () => Progress): Sink<string>;
}

/** Defines a source that reads the lines of a file or a folder. */
export function fileSource<T>(
  format: LineFormat<T>,
  path: string | URL,
  options: ReadFileOptions,
): Observable<T> {
  const { operator, badLines } = format;
  const input = fileInput(operator, path, options);
  const pollInterval = positiveMillis(operator, 'pollInterval', options.pollInterval ?? 250);
  const scheduler = schedulerOf(operator, options);
  const { encoding, delimiter, maxLineLength, follow, onReplaced } = input;
  const connector = {
    ...{ type: 'fileSource', format: format.name, path: input.path, encoding, delimiter },
    ...{ maxLineLength, follow, pollInterval, onReplaced, ...(badLines && { badLines }) },
  };
  const node = { name: operator, inputs: [], connector, sideOutputs: [badLines] };

  return new Stream<T>(node, (out, task) => {
    const keepsPositions = follow || task.isCheckpointed;
    // Its bytes mean what the last escape sequence says, so reading cannot start in the middle.
    if (keepsPositions && new TextDecoder(encoding).encoding === 'iso-2022-jp') {
      throw invalidArgument(operator, 'encoding', 'stateless to follow or checkpoint', encoding);
    }
    const lines = format.parser(out, () => reader.progress);
    const output = new SourceOutput(operator, lines, task);
    const reader: FileReader = new FileReader(input, output, keepsPositions);
    task.keep(reader);
    const start = (): void =>
      void readPath(input, reader, pauses(pollInterval, scheduler, task))
        .then(() => output.end())
        .catch((error) => task.fail(readFailed(operator, input.path, error)));
    task.startSource({ start });
  });
}

function fileInput(operator: string, path: string | URL, options: ReadFileOptions): FileInput {
  const { follow = false, onReplaced = 'fail' } = options;
  checkFlag(operator, 'follow', follow);
  if (onReplaced !== 'fail' && onReplaced !== 'restart') {
    throw invalidArgument(operator, 'onReplaced', "'fail' or 'restart'", onReplaced);
  }
  return { ...textInput(operator, options), path: filePathOf(operator, path), follow, onReplaced };
}

/** Makes a function that waits for `millis`, and rejects once the task has closed. */
function pauses(millis: number, scheduler: SchedulerLike, task: Task): () => Promise<void> {
  let wake = (): void => {};
  const alarm = new Alarm(scheduler, task, () => wake());
  task.onClose(() => wake());
  return async () => {
    if (!task.isClosed) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        alarm.set(scheduler.now() + millis);
      });
    }
    if (task.isClosed) throw new Error('the subscription has ended');
  };
}
