import { DataStreamError } from '../../engine/DataStreamError';
import { fromFailure } from '../stage/Failure';
import { watchLifeline } from './lifeline';
import type { FromWorker, ToWorker } from './messages';
import { listen, type WorkerLike } from './Port';
import { unsendable } from './unsendable';

type Answer = 'snapshot' | 'prepared' | 'committed';

interface WebErrorEvent {
  readonly message?: string;
  readonly filename?: string;
  readonly lineno?: number;
  preventDefault(): void;
}

/** The connection to one worker: waits until it listens, and turns its death into an error. */
export class WorkerLink {
  /** A Web Worker loses what arrives while its module awaits something. */
  private unsent: ToWorker[] | undefined = [];
  private readonly awaited = new Map<string, { resolve(): void; reject(error: unknown): void }>();
  private failure: { error: unknown } | undefined;
  private termination: Promise<unknown> | undefined;

  constructor(
    private readonly worker: WorkerLike,
    private readonly index: number,
    private readonly receive: (message: FromWorker) => void,
    private readonly onError: (error: unknown) => void,
  ) {
    const onGarbled = (): void => this.die('sent a message that could not be read.');
    listen<FromWorker>(worker, (message) => this.onMessage(message), onGarbled);
    if ('on' in worker) {
      worker.on('error', (cause) => this.die(`crashed: ${String(cause)}`, { cause }));
      worker.on('exit', (code) => this.onEnd(`exited with code ${code}`));
    } else {
      worker.addEventListener('error', (event) => this.onWebError(event as WebErrorEvent));
    }
    worker.postMessage({ datastream: 'hello' } satisfies ToWorker);
  }

  post(message: ToWorker): void {
    if (this.termination) return;
    if (this.unsent) return void this.unsent.push(message);
    try {
      this.worker.postMessage(message);
    } catch (error) {
      const isBatch = message.datastream === 'batch';
      this.fail(isBatch ? unsendable('perWorker', message.batch, error) : error);
    }
  }

  /** Resolves once the next such answer has been received. Rejects if the worker fails first. */
  expect(answer: Answer): Promise<void> {
    if (this.failure) return Promise.reject(this.failure.error);
    return new Promise((resolve, reject) => this.awaited.set(answer, { resolve, reject }));
  }

  fail(error: unknown): void {
    if (this.termination) return;
    this.failure = { error };
    void this.terminate();
    this.onError(error);
    for (const { reject } of this.awaited.values()) reject(error);
  }

  terminate(): Promise<unknown> {
    this.unsent = undefined;
    return (this.termination ??= Promise.resolve(this.worker.terminate()));
  }

  private onMessage(message: FromWorker): void {
    if (this.termination) return;
    if (message.datastream === 'ready') return this.onReady(message.lifeline);
    if (message.datastream === 'failure') return this.fail(fromFailure(message.failure));
    this.receive(message);
    this.awaited.get(message.datastream)?.resolve();
  }

  private onReady(lifeline: string | undefined): void {
    const { unsent } = this;
    if (!unsent) return;
    this.unsent = undefined;
    if (lifeline) watchLifeline(lifeline, () => this.onEnd('was closed'));
    for (const message of unsent) this.post(message);
  }

  private onWebError(event: WebErrorEvent): void {
    event.preventDefault();
    if (event.message) this.die(`crashed: ${event.message} (${event.filename}:${event.lineno})`);
    else this.die("could not be loaded. Check its URL, and that it has { type: 'module' }.");
  }

  private onEnd(how: string): void {
    const when = this.unsent ? 'before its module called serveOperator' : 'while its subtask ran';
    this.die(`${how} ${when}.`);
  }

  private die(what: string, options?: { cause: unknown }): void {
    const message = `the worker of subtask ${this.index} ${what}`;
    this.fail(new DataStreamError('WORKER_FAILED', 'perWorker', message, options));
  }
}
