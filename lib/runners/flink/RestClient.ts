import { setTimeout as sleep } from 'node:timers/promises';
import { clusterError, javaError } from './clusterError';

const POLL_MILLIS = 200;
const REQUEST_MILLIS = 30_000;
/** For how long a JobManager may be out of reach, as it is while another takes over. */
const PATIENCE_MILLIS = 60_000;

/** The little of Flink's REST API that a submitted job needs. */
export class RestClient {
  /** `loss` tells why the cluster will never answer again, if that is known. */
  constructor(
    private readonly address: string,
    private readonly loss: () => Error | undefined = () => undefined,
  ) {}

  async request<T>(method: string, path: string, body?: object): Promise<T> {
    const signal = AbortSignal.timeout(REQUEST_MILLIS);
    const request = { method, signal, body: body && JSON.stringify(body) };
    const response = await fetch(this.address + path, request).catch((cause) => {
      throw clusterError(`no Flink cluster answers at ${this.address}.`, cause);
    });
    const answer = await response.json().catch(() => undefined);
    if (response.ok && answer) return answer;
    const trace = answer?.errors?.join('\n') ?? 'no JSON';
    throw javaError(`${this.address} answered ${method} ${path} with ${response.status}`, trace);
  }

  /** The release that the cluster runs, without a vendor's suffix. */
  async flinkVersion(): Promise<string> {
    const overview = await this.request<{ 'flink-version'?: string }>('GET', '/overview');
    const [version] = /^2\.\d+\.\d+/.exec(overview['flink-version'] ?? '') ?? [];
    if (version) return version;
    throw clusterError(`it needs Flink 2, and ${this.address} runs ${overview['flink-version']}.`);
  }

  /** Polls one of Flink's asynchronous operations until it is complete. */
  async outcome<T>(path: string): Promise<T> {
    for (let heard = Date.now(); ; await sleep(POLL_MILLIS)) {
      try {
        const answer = await this.request<T & { status: { id: string } }>('GET', path);
        if (answer.status.id === 'COMPLETED') return answer;
        heard = Date.now();
      } catch (error) {
        if (this.loss() || Date.now() - heard > PATIENCE_MILLIS) throw this.loss() ?? error;
      }
    }
  }
}
