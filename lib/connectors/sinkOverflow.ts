import { DataStreamError } from '../engine/DataStreamError';
import { MAX_BUFFERED } from '../engine/limits';

/** The error for a sink whose source ignores backpressure. */
export function sinkOverflow(operator: string): DataStreamError {
  const message =
    `more than ${MAX_BUFFERED} elements wait to be written, because the source cannot pause. ` +
    'Use one that can, such as fromCollection or readTextFile.';
  return new DataStreamError('LIMIT_EXCEEDED', operator, message);
}
