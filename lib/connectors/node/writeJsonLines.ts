import type { MonoTypeOperatorFunction } from 'rxjs';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { fileSink, type WriteFileOptions } from './fileSink';

const NAME = 'writeJsonLines';

/**
 * Writes each record to a file as a line of JSON, and is otherwise `writeAsText`. A record that JSON
 * would garble, such as one with `NaN`, a bigint or a Map in it, fails the stream.
 *
 * @example
 * totals$.pipe(writeJsonLines('totals.jsonl'));
 */
export function writeJsonLines<T>(
  path: string | URL,
  options: WriteFileOptions = {},
): MonoTypeOperatorFunction<T> {
  return fileSink({ operator: NAME, name: 'jsonLines', format: toJson }, path, options);
}

export function toJson(record: unknown): string {
  if (record === undefined) throw unwritable('the record is undefined');
  try {
    return JSON.stringify(record, refuseLosses);
  } catch (error) {
    const isCircular = error instanceof TypeError && error.message.includes('circular');
    throw isCircular ? unwritable('the record contains itself') : error;
  }
}

function refuseLosses(this: Record<string, unknown>, name: string, value: unknown): unknown {
  // An invalid Date has become null by now.
  const loss = lossIn(value === null && this[name] instanceof Date ? this[name] : value);
  if (loss === undefined) return value;
  throw unwritable(`${name === '' ? 'the record' : `the field ${show(name)}`} is ${loss}`);
}

function lossIn(value: unknown): string | undefined {
  switch (typeof value) {
    case 'number':
      return Number.isFinite(value) ? undefined : show(value);
    case 'bigint':
    case 'function':
    case 'symbol':
      return show(value);
    case 'object':
      if (value instanceof Date && Number.isNaN(value.getTime())) return 'an invalid Date';
      if (value instanceof Map) return 'a Map';
      return value instanceof Set ? 'a Set' : undefined;
    default:
      return undefined;
  }
}

function unwritable(what: string): DataStreamError {
  const message = `${what}, which JSON cannot hold. Convert it with map first, or use writeAsText.`;
  return new DataStreamError('INVALID_RECORD', NAME, message);
}
