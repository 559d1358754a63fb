import { DataStreamError } from '../../engine/DataStreamError';

const EXPLANATIONS: Readonly<Record<string, string>> = {
  ENOENT: 'the file or its folder does not exist. Check the path',
  EISDIR: 'it is a folder. Give the path of a file',
  EEXIST: "it already exists. Pass { mode: 'overwrite' } or { mode: 'append' }, or another path",
  EACCES: 'permission was denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached the largest size allowed',
  ECONNREFUSED: 'the connection was refused. Start the server first, and check the port',
  ECONNRESET: 'the other side broke off the connection',
  EPIPE: 'the other side closed the connection',
  ENOTFOUND: 'the host is unknown. Check its name',
};

export function readFailed(operator: string, origin: string, cause: unknown): DataStreamError {
  if (cause instanceof DataStreamError) return cause;
  const message = `cannot read ${origin}: ${explain(cause)}.`;
  return new DataStreamError('SOURCE_FAILED', operator, message, { cause });
}

export function writeFailed(operator: string, target: string, cause: unknown): DataStreamError {
  if (cause instanceof DataStreamError) return cause;
  const message = `cannot write to ${target}: ${explain(cause)}.`;
  return new DataStreamError('SINK_FAILED', operator, message, { cause });
}

function explain(cause: unknown): string {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return code in EXPLANATIONS ? `${EXPLANATIONS[code]} (${code})` : message || code;
}
