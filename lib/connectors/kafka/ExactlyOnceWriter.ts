import type { OperatorState } from '../../engine/OperatorState';
import type { Task } from '../../engine/Task';
import type { Outbox } from './Outbox';
import type { Producer } from './Producer';
import type { Outgoing } from './serializer';
import type { Writer } from './Writer';

type Saved = Pick<Outbox, 'written' | 'messages'>;

/** Brokers forget an offset that is not renewed, by default after a week. */
const RENEW_MARKER_MILLIS = 3_600_000;

/**
 * Keeps messages in the checkpoint, and sends them in one transaction once that is stored. The same
 * transaction sets a marker to the count of all messages so far, which tells a restored job what is
 * left to send. So no transaction has to outlive its process.
 */
export class ExactlyOnceWriter implements Writer, OperatorState<Saved> {
  readonly kind: string;
  /** The count of messages at each checkpoint that is not yet committed. */
  private readonly cuts = new Map<number, number>();
  private savedTotal = 0;
  private restoredTotal: number | undefined;
  private markedAt = -Infinity;
  private work: Promise<void>;

  constructor(
    private readonly producer: Producer,
    private readonly outbox: Outbox,
    task: Task,
  ) {
    this.kind = `kafka exactly once ${producer.cluster.spec.topics} ${producer.transactionalId}`;
    task.keep(this);
    this.work = this.recover();
    this.work.catch((error) => task.fail(error));
  }

  write(message: Outgoing): void {
    this.outbox.push(message);
  }

  /** The job's last checkpoint commits what is left. */
  end(done: () => void): void {
    done();
  }

  save(): Saved {
    const { written, messages, total } = this.outbox;
    this.savedTotal = total;
    return { written, messages };
  }

  restore({ written, messages }: Saved): void {
    this.outbox.written = written;
    for (const message of messages) this.outbox.push(message);
    this.restoredTotal = this.outbox.total;
  }

  /** No checkpoint is stored before the marker is known to agree with it. */
  prepare(checkpointId: number): Promise<void> {
    this.cuts.set(checkpointId, this.savedTotal);
    return this.work;
  }

  commit(checkpointId: number): Promise<void> {
    const total = this.cuts.get(checkpointId) ?? 0;
    for (const id of this.cuts.keys()) if (id <= checkpointId) this.cuts.delete(id);
    return (this.work = this.work.then(() => this.commitUpTo(total)));
  }

  dispose(): Promise<void> {
    return this.producer.cluster.close();
  }

  private async recover(): Promise<void> {
    const { producer, outbox, restoredTotal } = this;
    await producer.open();
    const marker = await producer.readMarker();
    const total = restoredTotal ?? 0;
    if (marker !== undefined && marker > total) {
      const known =
        restoredTotal === undefined ? 'there is no checkpoint' : `the checkpoint knows of ${total}`;
      throw producer.cluster.failure(
        `${marker} messages are committed under the transactionalId ${producer.transactionalId}, ` +
          `but ${known}, so going on would repeat output. Restore the newest checkpoint, or ` +
          'start afresh with a new transactionalId',
      );
    }
    if (restoredTotal !== undefined && (marker ?? -1) < outbox.written) {
      throw producer.cluster.failure(
        `the group ${producer.markerGroup} has lost count of what is committed. If the topic has ` +
          `the output of the last checkpoint, set that group's offset on partition 0 to ${total}, ` +
          `and otherwise to ${outbox.written}`,
      );
    }
    outbox.release(marker ?? 0);
    await this.commitUpTo(total);
  }

  private async commitUpTo(total: number): Promise<void> {
    const { producer, outbox } = this;
    const count = Math.max(total - outbox.written, 0);
    if (count === 0 && Date.now() < this.markedAt + RENEW_MARKER_MILLIS) return;
    await producer.send(outbox.messages.slice(0, count));
    await producer.commit(outbox.written + count);
    outbox.release(outbox.written + count);
    this.markedAt = Date.now();
  }
}
