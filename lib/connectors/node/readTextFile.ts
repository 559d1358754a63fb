import { createReadStream } from 'node:fs';
import type { Observable } from 'rxjs';
import { checkOptions } from '../../engine/arguments';
import { Stream } from '../../engine/Stream';
import { SourceOutput } from '../SourceContext';
import { LineReader, textInput, type TextOptions } from './LineReader';
import { filePathOf } from './locations';

/**
 * Emits the lines of a file, without their line ends, and pauses while a buffer downstream is full.
 * Empty lines are kept, and a byte-order mark is not. Each subscription reads the file anew.
 *
 * @example
 * readTextFile('events.jsonl').pipe(map((line) => JSON.parse(line)));
 */
export function readTextFile(path: string | URL, options: TextOptions = {}): Observable<string> {
  const file = filePathOf('readTextFile', path);
  checkOptions('readTextFile', options, ['encoding', 'delimiter', 'maxLineLength']);
  const input = textInput('readTextFile', file, options);
  return new Stream<string>({ name: 'readTextFile', inputs: [] }, (out, task) => {
    const reader = new LineReader(input, new SourceOutput('readTextFile', out, task));
    reader
      .read(createReadStream(file))
      .then(() => reader.finish())
      .catch((error) => task.fail(error));
  });
}
