import { DataStreamError } from '../../engine/DataStreamError';
import { hasEventTime } from '../../engine/StreamNode';
import { endsChannel, type Batch } from '../stage/Batch';
import { toFailure, type Failure } from '../stage/Failure';
import { StageHost, type Stage, type StageCheckpoints } from '../stage/StageHost';
import { Credits } from './Credits';
import { Inbox } from './Inbox';
import type { FromWorker, Start, ToWorker } from './messages';
import type { Port } from './Port';
import { pendingPrints } from './printing';
import { unsendable } from './unsendable';

const NAME = 'serveOperator';

/** Runs one subtask inside a worker, as the messages from `perWorker` tell it to. */
export class WorkerServer {
  private readonly host: StageHost;
  private readonly credits: Credits;
  private readonly inbox: Inbox;
  /** The messages that wait until the parent has what was printed. */
  private withheld: FromWorker[] | undefined;
  private hasFailed = false;

  constructor(
    private readonly port: Port,
    stage: Stage,
    { subtask, batchSize, hasEventTime: time, checkpoints }: Start,
    options: Pick<StageCheckpoints, 'classes' | 'discard'>,
  ) {
    this.host = new StageHost(stage, {
      name: NAME,
      subtask,
      batchSize,
      inputs: [{ hasEventTime: time.input }],
      checkpoints: checkpoints && { ...checkpoints, ...options },
      onOutput: (batch) => this.send(batch),
      onFailure: (failure) => this.report(failure),
    });
    this.credits = new Credits(this.host.congestion);
    this.inbox = new Inbox(this.host.backpressure, (batch) => {
      this.host.push(batch);
      this.post({ datastream: 'credit' });
    });
    this.host.start();
    if (this.host.outputs.length > 1) this.fail(severalOutputs());
    if (!time.output && this.host.outputs.some(hasEventTime)) this.fail(undeclaredTime());
  }

  receive(message: ToWorker): void {
    if (this.hasFailed) return;
    switch (message.datastream) {
      case 'batch':
        return this.inbox.add(message.batch);
      case 'credit':
        return this.credits.regain();
      case 'barrier':
        return this.onBarrier(message.checkpointId);
      case 'commit':
        return this.answer(this.host.commit(message.checkpointId), 'committed');
      case 'stop':
        return this.host.stop();
      case 'start':
        return this.fail(startedTwice());
    }
  }

  fail(error: unknown): void {
    this.report(toFailure(error));
  }

  private onBarrier(checkpointId: number): void {
    this.inbox.drain();
    const snapshot = this.host.snapshot();
    if (!snapshot) return;
    this.post({ datastream: 'snapshot', snapshot });
    this.answer(this.host.prepare(checkpointId), 'prepared');
  }

  private answer(work: Promise<void>, datastream: 'prepared' | 'committed'): void {
    void work.then(() => this.post({ datastream }));
  }

  private send(batch: Batch): void {
    this.credits.spend(batch);
    if (endsChannel(batch)) this.printFirst();
    this.post({ datastream: 'batch', batch });
  }

  private report(failure: Failure): void {
    this.printFirst();
    this.post({ datastream: 'failure', failure });
    this.hasFailed = true;
  }

  /** Call it before a message at which the parent terminates this worker. */
  private printFirst(): void {
    const prints = this.withheld ? undefined : pendingPrints();
    if (!prints) return;
    const withheld: FromWorker[] = (this.withheld = []);
    void prints.then(() => {
      this.withheld = undefined;
      for (const message of withheld) this.postNow(message);
    });
  }

  private post(message: FromWorker): void {
    if (this.hasFailed) return;
    if (this.withheld) this.withheld.push(message);
    else this.postNow(message);
  }

  private postNow(message: FromWorker): void {
    try {
      this.port.postMessage(message);
    } catch (error) {
      if (message.datastream !== 'batch') throw error;
      // At once, so that no later batch passes for the one that is missing.
      const failure = toFailure(unsendable(NAME, message.batch, error));
      this.hasFailed = true;
      this.postNow({ datastream: 'failure', failure });
    }
  }
}

function severalOutputs(): Error {
  const message = 'the operator gave an array. It must return one Observable: use union.';
  return new DataStreamError('INVALID_RESULT', NAME, message);
}

function undeclaredTime(): Error {
  const message =
    "the worker's operator assigns timestamps, which the operators after it must know " +
    'beforehand. Pass { eventTime: true }.';
  return new DataStreamError('INVALID_ARGUMENT', 'perWorker', message);
}

function startedTwice(): Error {
  const message = 'one worker was given two subtasks. The factory must return a new one each time.';
  return new DataStreamError('INVALID_RESULT', 'perWorker', message);
}
