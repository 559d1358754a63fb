import type { Task } from '../../engine/Task';
import type { Outbox } from './Outbox';
import type { Producer } from './Producer';
import type { Outgoing } from './serializer';
import type { Writer } from './Writer';

/** Sends messages as they come. What arrives during one request goes in the next. */
export class AtLeastOnceWriter implements Writer {
  /** Settles once all messages so far are acknowledged. */
  private sent: Promise<void> = Promise.resolve();
  private isSendQueued = false;

  constructor(
    private readonly producer: Producer,
    private readonly outbox: Outbox,
    private readonly task: Task,
  ) {
    const flush = (): Promise<void> => (outbox.messages.length > 0 ? this.sent : Promise.resolve());
    const close = (): Promise<void> => producer.cluster.close();
    task.keep({ kind: 'kafka at least once', prepare: flush });
    // Records that have been passed on are still sent after an unsubscription.
    task.onClose(() => void flush().then(close, close));
    this.enqueue(() => producer.open());
  }

  write(message: Outgoing): void {
    this.outbox.push(message);
    if (this.isSendQueued) return;
    this.isSendQueued = true;
    this.enqueue(async () => {
      const { total, messages } = this.outbox;
      this.isSendQueued = false;
      await this.producer.send(messages);
      this.outbox.release(total);
    });
  }

  end(done: () => void): void {
    this.enqueue(() => this.task.run(done));
  }

  private enqueue(step: () => void | Promise<void>): void {
    this.sent = this.sent.then(step);
    this.sent.catch((error) => this.task.fail(error));
  }
}
