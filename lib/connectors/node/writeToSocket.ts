import { connect } from 'node:net';
import type { MonoTypeOperatorFunction } from 'rxjs';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import { formatRecord } from '../formatRecord';
import { LineWriter } from './LineWriter';
import { addressOf } from './locations';

/** How long a silent server may keep the connection open once we are done with it. */
const LINGER_MILLIS = 1000;

/**
 * Connects to a TCP server, sends it each record as a line of UTF-8, in the form that `print` uses,
 * and passes the record on. Completes once all is sent and the connection is closed. After a
 * crash, the lines sent since the last checkpoint are sent again.
 *
 * @example
 * alerts$.pipe(writeToSocket('localhost', 9999));
 */
export function writeToSocket<T>(host: string, port: number): MonoTypeOperatorFunction<T> {
  const operator = 'writeToSocket';
  const target = addressOf(operator, host, port);
  return oneInput(operator, (out: Sink<T>, task) => {
    // Replies are read and dropped: left unread, they would stall the server or reset the socket.
    const socket = connect({ host, port }).resume();
    const linger = (): void => void socket.setTimeout(LINGER_MILLIS);
    socket.once('timeout', () => socket.destroy()).once('finish', linger);
    task.onClose(linger);
    const destination = { operator, target, writable: socket, format: formatRecord };
    const writer = new LineWriter(destination, out, task);
    task.keep({ kind: 'socket output', prepare: () => writer.written() });
    return writer;
  });
}
