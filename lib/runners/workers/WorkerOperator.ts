import type { Subscription } from 'rxjs';
import type { Snapshot } from '../../checkpoints/Checkpoint';
import { DataStreamError } from '../../engine/DataStreamError';
import { inlet } from '../../engine/Inlet';
import { Latch } from '../../engine/Latch';
import { MAX_BUFFERED } from '../../engine/limits';
import { forwardTo, type Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { BatchWriter, readBatch, type Batch } from '../stage/Batch';
import { Credits } from './Credits';
import { Inbox } from './Inbox';
import type { FromWorker } from './messages';
import type { WorkerLike } from './Port';
import { WorkerLink } from './WorkerLink';

/** With this many batches unanswered the worker has enough to do, so the next may fill up. */
const ENOUGH_WORK = 2;

/** Stands in the pipeline for a subtask that runs in a worker. */
export class WorkerOperator {
  readonly link: WorkerLink;
  /** Where the input goes, as part of `inputTask`. */
  readonly input: Sink<unknown>;
  /** Has a latch of its own: holding the one downstream would stop our own output. */
  readonly inputTask: Task;
  /** The worker's answer to the latest barrier, until `resume`. */
  snapshot: Snapshot | undefined;
  private readonly writer: BatchWriter;
  private readonly credits: Credits;
  private readonly inbox: Inbox;
  /** The input since the latest barrier, until `resume`. */
  private held: Batch[] | undefined;
  private heldRecords = 0;
  private inFlight: Subscription | undefined;

  constructor(worker: WorkerLike, index: number, batchSize: number, out: Sink<never>, task: Task) {
    const { backpressure, inFlight } = task.context;
    const upstream = new Latch();
    this.inputTask = task.child({ backpressure: upstream });
    this.credits = new Credits(upstream);
    const isWanted = (): boolean => this.credits.spent < ENOUGH_WORK;
    this.writer = new BatchWriter(batchSize, (batch) => this.send(batch), isWanted);
    this.input = inFlight ? this.holding(inFlight) : this.writer.sink(0);

    const output = inlet<unknown>(out, task);
    const end = (): void => {
      this.inputTask.close();
      output.end();
    };
    const sink: Sink<unknown> = {
      ...forwardTo(output),
      record: (value, timestamp) => output.record(value, timestamp),
      end,
    };
    this.inbox = new Inbox(backpressure, (batch) => this.deliver(batch, sink));
    this.inputTask.onClose(backpressure.propagateTo(upstream));
    this.inputTask.onClose(this.inbox.watch);
    this.inputTask.onClose(() => this.inFlight?.unsubscribe());

    const fail = (error: unknown): void => {
      this.inbox.drain();
      task.fail(error);
    };
    this.link = new WorkerLink(worker, index, (message) => this.receive(message), fail);
  }

  /** Sends a barrier after the input so far, and holds back what follows it in both directions. */
  sendBarrier(checkpointId: number): void {
    this.writer.flush();
    this.held = [];
    this.link.post({ datastream: 'barrier', checkpointId });
  }

  /** The input that came after the barrier. */
  heldInput(): readonly Batch[] {
    this.writer.flush();
    return this.held ?? [];
  }

  resume(): void {
    const { held = [] } = this;
    this.held = this.snapshot = undefined;
    this.heldRecords = 0;
    for (const batch of held) this.send(batch);
    this.inbox.resume();
  }

  private send(batch: Batch): void {
    if (this.inputTask.isClosed) return;
    if (this.held) {
      this.held.push(batch);
      this.heldRecords += batch.values.length;
    } else {
      this.credits.spend(batch);
      this.link.post({ datastream: 'batch', batch });
    }
    if (this.credits.records + this.heldRecords > MAX_BUFFERED) this.link.fail(overflow());
  }

  private receive(message: FromWorker): void {
    if (message.datastream === 'batch') this.inbox.add(message.batch);
    else if (message.datastream === 'credit') this.onCredit();
    else if (message.datastream === 'snapshot') {
      this.inbox.drain();
      this.inbox.suspend();
      this.snapshot = message.snapshot;
    }
  }

  private onCredit(): void {
    this.credits.regain();
    if (this.credits.spent < ENOUGH_WORK) this.writer.flush();
    this.settle();
  }

  private deliver(batch: Batch, sink: Sink<unknown>): void {
    readBatch(batch, [sink]);
    this.link.post({ datastream: 'credit' });
    this.settle();
  }

  /** A loop must not end while one of its records is with the worker. */
  private holding(inFlight: Latch): Sink<unknown> {
    const sink = this.writer.sink(0);
    const record: Sink<unknown>['record'] = (value, timestamp) => {
      this.inFlight ??= inFlight.hold();
      sink.record(value, timestamp);
    };
    return { ...sink, record };
  }

  private settle(): void {
    const { inFlight, writer, credits, inbox } = this;
    if (!inFlight || !writer.isEmpty || this.heldRecords + credits.spent > 0) return;
    if (!inbox.isEmpty) return;
    this.inFlight = undefined;
    inFlight.unsubscribe();
  }
}

function overflow(): Error {
  const message =
    `more than ${MAX_BUFFERED} records wait for one worker. ` +
    'Use a source that can wait, such as fromCollection, or more workers.';
  return new DataStreamError('LIMIT_EXCEEDED', 'perWorker', message);
}
