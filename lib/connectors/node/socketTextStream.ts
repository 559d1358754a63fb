import { connect } from 'node:net';
import { addAbortSignal } from 'node:stream';
import type { Observable } from 'rxjs';
import { checkOptions, invalidArgument } from '../../engine/arguments';
import { Stream } from '../../engine/Stream';
import { Alarm, schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { nonNegativeMillis, type Duration } from '../../time/Duration';
import { SourceOutput } from '../SourceContext';
import { ChunkDecoder } from './ChunkDecoder';
import { LineReader } from './LineReader';
import { addressOf } from './locations';
import { textInput, type TextOptions } from './TextOptions';

const NAME = 'socketTextStream';

/** The options of `socketTextStream`. */
export interface SocketTextOptions extends TextOptions, SchedulerOption {
  /**
   * As in Flink, the number of connections in all: 0 (the default) and 1 mean one, and -1 means no
   * limit. Only a connection that the server closed cleanly is followed by another.
   */
  readonly maxRetry?: number;
  /** The wait before connecting again. Defaults to 500 ms. */
  readonly retryDelay?: Duration;
}

/**
 * Connects to a TCP server and emits the lines that it sends, until it closes the connection. Stops
 * reading while a buffer downstream is full. A refused or broken connection fails the stream.
 * A socket cannot replay: after a crash, the lines read since the last checkpoint are lost.
 *
 * @example
 * socketTextStream('localhost', 9999).pipe(print());
 */
export function socketTextStream(
  host: string,
  port: number,
  options: SocketTextOptions = {},
): Observable<string> {
  const address = addressOf(NAME, host, port);
  checkOptions(NAME, options, [
    'delimiter',
    'encoding',
    'maxLineLength',
    'maxRetry',
    'retryDelay',
    'scheduler',
  ]);
  const input = textInput(NAME, options);
  const connections = connectionsOf(options.maxRetry ?? 0);
  const retryDelay = nonNegativeMillis(NAME, 'retryDelay', options.retryDelay ?? 500);
  const scheduler = schedulerOf(NAME, options);

  return new Stream<string>({ name: NAME, inputs: [] }, (out, task) => {
    const output = new SourceOutput(NAME, out, task);
    const reader = new LineReader(input, output, { origin: address, lineNumber: 0 });
    const finish = (): Promise<void> => reader.finish().then(() => output.end());
    let remaining = connections;
    const readConnection = (): void => {
      reader
        .read(
          addAbortSignal(output.signal, connect({ host, port })),
          new ChunkDecoder(input.encoding),
        )
        .then(() => (--remaining > 0 ? retry.set(scheduler.now() + retryDelay) : finish()))
        .catch((error) => task.fail(error));
    };
    const retry = new Alarm(scheduler, task, readConnection);
    task.startSource({ start: readConnection });
  });
}

function connectionsOf(maxRetry: number): number {
  if (maxRetry === -1) return Infinity;
  if (Number.isSafeInteger(maxRetry) && maxRetry >= 0) return Math.max(maxRetry, 1);
  throw invalidArgument(NAME, 'maxRetry', 'a whole number from 0, or -1 for no limit', maxRetry);
}
