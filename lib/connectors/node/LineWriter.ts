import type { Writable } from 'node:stream';
import type { Subscription } from 'rxjs';
import { MAX_BUFFERED } from '../../engine/limits';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { sinkOverflow } from '../sinkOverflow';
import { writeFailed } from './ioErrors';

/** Lines are written together once they have this many characters, or the event loop turns. */
const BATCH_LENGTH = 65_536;

export interface Destination {
  readonly operator: string;
  /** The file or address, for messages. */
  readonly target: string;
  /** Emits `ready` once it is open, and `close` at last, as files and sockets do. */
  readonly writable: Writable;
  readonly format: (record: unknown) => string;
  /** Sees all bytes, before they are written. */
  readonly onBytes?: (bytes: Buffer) => void;
}

/** Writes each record as a line and passes it on. The end waits until the destination is closed. */
export class LineWriter<T> extends Relay<Sink<T>> implements Sink<T> {
  private readonly writable: Writable;
  private batch = '';
  private batchSize = 0;
  private unwritten = 0;
  private nextFlush: NodeJS.Immediate | undefined;
  private hold: Subscription | undefined;
  private hasEnded = false;
  private isClosed = false;
  private lastWrite: Promise<void> | undefined;
  private failure: Error | undefined;

  constructor(
    private readonly destination: Destination,
    out: Sink<T>,
    private readonly task: Task,
  ) {
    super(out);
    const writable = (this.writable = destination.writable);
    // Sources wait for the opening too, so that a refusal costs them no records.
    this.hold = task.context.backpressure.hold();
    writable.once('ready', () => writable.writableNeedDrain || this.release());
    writable.on('drain', () => this.release());
    writable.on('error', (error) => this.fail(error));
    writable.once('close', () => {
      this.isClosed = true;
      task.run(() => this.completeIfDone());
    });
    task.onClose(() => this.finishWriting());
  }

  record(value: T, timestamp: Timestamp): void {
    if (this.unwritten >= MAX_BUFFERED) throw sinkOverflow(this.destination.operator);
    this.batch += `${this.destination.format(value)}\n`;
    this.batchSize++;
    this.unwritten++;
    if (this.batch.length >= BATCH_LENGTH) this.flush();
    else this.nextFlush ??= setImmediate(this.flush);
    this.out.record(value, timestamp);
  }

  override end(): void {
    this.hasEnded = true;
    this.finishWriting();
    this.completeIfDone();
  }

  /** Resolves once the system has all lines so far. Works after the task has closed, too. */
  async written(): Promise<void> {
    this.flush();
    await this.lastWrite;
    if (this.failure) throw this.failure;
  }

  readonly flush = (): void => {
    const { batchSize } = this;
    clearImmediate(this.nextFlush);
    this.nextFlush = undefined;
    if (batchSize === 0) return;
    const bytes = Buffer.from(this.batch);
    this.batch = '';
    this.batchSize = 0;
    this.destination.onBytes?.(bytes);
    this.lastWrite = new Promise((resolve) => {
      const hasRoom = this.writable.write(bytes, (error) => {
        resolve();
        if (error) this.fail(this.writable.errored ?? error);
        else this.unwritten -= batchSize;
      });
      if (!hasRoom) this.hold ??= this.task.context.backpressure.hold();
    });
  };

  /** Also runs on error and unsubscription: a record that was passed on is still written. */
  private finishWriting(): void {
    this.flush();
    this.writable.end();
    this.release();
  }

  private completeIfDone(): void {
    // Lines still unwritten after the close are about to fail.
    if (this.hasEnded && this.isClosed && this.unwritten === 0) this.out.end();
  }

  private release(): void {
    const { hold } = this;
    this.hold = undefined;
    hold?.unsubscribe();
  }

  private fail(cause: unknown): void {
    this.failure ??= writeFailed(this.destination.operator, this.destination.target, cause);
    this.task.fail(this.failure);
  }
}
