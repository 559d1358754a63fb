import { DataStreamError } from '../../engine/DataStreamError';

export function clusterError(message: string, cause?: unknown): DataStreamError {
  return new DataStreamError('CLUSTER_FAILED', 'submit', message, cause ? { cause } : undefined);
}

/** Boils a Java stack trace down to its root cause, which may hold a JavaScript stack. */
export function javaError(what: string, trace: string): DataStreamError {
  const causes = trace.split(/^Caused by: /m).map((cause) => cause.split(/\n\t/)[0].trim());
  const root = causes.at(-1)!.replace(/^[^]*rxjsdatastream\.StageException: /, '');
  return clusterError(`${what}: ${root}`, trace);
}
