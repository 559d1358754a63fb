import type { Observable } from 'rxjs';
import { ClassRegistry, type Classes } from '../../checkpoints/ClassRegistry';
import { checkFunction, checkOptions, invalidArgument } from '../../engine/arguments';
import { DataStreamError } from '../../engine/DataStreamError';
import type { Subtask } from '../../operators/partitioning/Subtask';
import type { Stage } from '../stage/StageHost';
import { holdLifeline } from './lifeline';
import type { FromWorker, ToWorker } from './messages';
import { isPort, listen, type Port } from './Port';
import { WorkerServer } from './WorkerServer';

const NAME = 'serveOperator';

/** The options of `serveOperator`. */
export interface ServeOptions {
  /** The classes whose instances the operator's state may hold in a checkpoint. */
  readonly classes?: Classes;
  /** The ids of operators in the worker whose saved state is to be given up. */
  readonly discard?: readonly string[];
  /** The port to the parent. It is found without this, except in Node before 20.16. */
  readonly port?: Port;
}

/**
 * Makes this worker run `operator`, ours or RxJS's, on the subtask that `perWorker` sends it. Call
 * it once, in the worker's module.
 *
 * @example
 * serveOperator((orders$: Observable<Order>) => orders$.pipe(keyBy('shop'), sum('amount')));
 */
export function serveOperator<T>(
  operator: (subtask: Subtask<T>) => Observable<unknown>,
  options: ServeOptions = {},
): void {
  checkFunction(NAME, 'the operator', operator);
  checkOptions(NAME, options, ['classes', 'discard', 'port']);
  const { classes, discard = [] } = options;
  // Made only for its checks, which would otherwise wait for a job with checkpoints.
  new ClassRegistry(NAME, classes);
  if (!Array.isArray(discard) || discard.some((id) => typeof id !== 'string')) {
    throw invalidArgument(NAME, 'discard', 'an array of operator ids', discard);
  }
  const port = options.port ?? parentPort();
  if (!isPort(port)) throw invalidArgument(NAME, 'port', 'a MessagePort', port);

  const lifeline = 'WorkerGlobalScope' in port ? holdLifeline() : Promise.resolve(undefined);
  const announce = (): void =>
    void lifeline.then((name) =>
      port.postMessage({ datastream: 'ready', lifeline: name } satisfies FromWorker),
    );
  let server: WorkerServer | undefined;
  const receive = (message: ToWorker): void => {
    if (message.datastream === 'hello') announce();
    else if (server) server.receive(message);
    else if (message.datastream === 'start') {
      server = new WorkerServer(port, operator as Stage, message, { classes, discard });
    }
  };
  listen(port, receive, () => {
    throw new DataStreamError('WORKER_FAILED', NAME, 'a message could not be read.');
  });
  announce();
}

/** Node's is not imported, so that a bundler for the web meets nothing that it cannot resolve. */
function parentPort(): unknown {
  if ('WorkerGlobalScope' in globalThis) return globalThis;
  const { process } = globalThis as {
    process?: { getBuiltinModule?(id: string): { parentPort?: unknown } };
  };
  const port = process?.getBuiltinModule?.('worker_threads').parentPort;
  if (port) return port;
  const message =
    'this is not a worker. Call it in the module that the Worker loads, and in Node before ' +
    '20.16 pass { port: parentPort }.';
  throw new DataStreamError('INVALID_STATE', NAME, message);
}
