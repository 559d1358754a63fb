import { setTimeout as sleep } from 'node:timers/promises';
import { clusterError, javaError } from './clusterError';

const POLL_MILLIS = 200;
const REQUEST_MILLIS = 30_000;
/** For how long a JobManager may be out of reach, as it is while another takes over. */
const PATIENCE_MILLIS = 60_000;

/** The little of Flink's REST API that a submitted job needs. */
export class RestClient {
  constructor(private readonly address: string) {}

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

  /** Polls one of Flink's asynchronous operations until it is complete. */
  async outcome<T>(path: string): Promise<T> {
    for (let heard = Date.now(); ; await sleep(POLL_MILLIS)) {
      try {
        const answer = await this.request<T & { status: { id: string } }>('GET', path);
        if (answer.status.id === 'COMPLETED') return answer;
        heard = Date.now();
      } catch (error) {
        if (Date.now() - heard > PATIENCE_MILLIS) throw error;
      }
    }
  }
}
