import { checkFlag, checkOptions, invalidArgument } from '../../engine/arguments';
import { clusterError, javaError } from './clusterError';
import type { Launch } from './launch';
import { RestClient } from './RestClient';
import { toUri } from './SubmitOptions';

/** A job on a Flink cluster. */
export interface FlinkJob {
  /** Flink's id for the job. */
  readonly id: string;
  /** The cluster's REST address, also of an embedded one. */
  readonly address: string;
  /** Resolves when the job has finished, or was stopped or cancelled. Rejects if it fails. */
  readonly done: Promise<void>;
  /** Ends the job without firing open windows, and resolves when it has ended. */
  cancel(): Promise<void>;
  /** Writes a savepoint under `directory`, and gives its path. With `stop`, the job ends there. */
  savepoint(directory: string, options?: { readonly stop?: boolean }): Promise<string>;
}

interface Outcome {
  readonly 'failure-cause'?: { readonly 'stack-trace': string };
  readonly location: string;
}

/** Follows a launched job to its end, and then calls `cleanUp`. */
export function followJob({ id, address, loss }: Launch, cleanUp: () => Promise<void>): FlinkJob {
  const rest = new RestClient(address, loss);
  const path = `/jobs/${id}`;
  // An embedded cluster must outlast the requests that end its job.
  const requests: Promise<unknown>[] = [];
  const track = <T>(request: Promise<T>): Promise<T> => (requests.push(request), request);
  let hasEnded = false;

  const done = rest
    .outcome<{ 'job-execution-result': Outcome }>(`${path}/execution-result`)
    .then((answer) => check('the job failed', answer['job-execution-result']))
    .finally(async () => {
      hasEnded = true;
      await Promise.allSettled(requests);
      await cleanUp();
    });

  const takeSavepoint = async (target: string, stop: boolean): Promise<string> => {
    const [action, body] = stop
      ? ['stop', { targetDirectory: target, drain: false }]
      : ['savepoints', { 'target-directory': target }];
    const trigger = await rest.request<{ 'request-id': string }>('POST', `${path}/${action}`, body);
    const { operation } = await rest.outcome<{ operation: Outcome }>(
      `${path}/savepoints/${trigger['request-id']}`,
    );
    check('the savepoint failed', operation);
    return operation.location;
  };

  return {
    id,
    address,
    done,
    async cancel() {
      if (!hasEnded) {
        await track(rest.request('PATCH', `${path}?mode=cancel`)).catch(async (error) => {
          // Flink refuses to cancel a job that has just ended by itself.
          if (!/with 40[49]/.test(error.message)) throw error;
        });
      }
      await done.catch(() => {});
    },
    async savepoint(directory, options = {}) {
      checkOptions('savepoint', options, ['stop']);
      checkFlag('savepoint', 'stop', options.stop);
      if (typeof directory !== 'string' || directory === '') {
        throw invalidArgument('savepoint', 'the directory', 'a path or a URI', directory);
      }
      if (hasEnded) throw clusterError('the job has ended, so it has no state to save.');
      return track(takeSavepoint(toUri(directory), options.stop ?? false));
    },
  };
}

function check(what: string, { 'failure-cause': failure }: Outcome): void {
  if (failure) throw javaError(what, failure['stack-trace']);
}
