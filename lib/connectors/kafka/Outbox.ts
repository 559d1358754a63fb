import type { Subscription } from 'rxjs';
import { MAX_BUFFERED } from '../../engine/limits';
import type { Task } from '../../engine/Task';
import { sinkOverflow } from '../sinkOverflow';
import { sizeOf, type Outgoing } from './serializer';

/** The messages that Kafka does not have yet. Sources pause while it is full. */
export class Outbox {
  /** How many messages came before those that wait. */
  written = 0;
  messages: Outgoing[] = [];
  private bytes = 0;
  private hold: Subscription | undefined;

  constructor(
    private readonly capacity: number,
    private readonly task: Task,
  ) {
    task.onClose(() => this.hold?.unsubscribe());
  }

  /** How many messages there have been. */
  get total(): number {
    return this.written + this.messages.length;
  }

  push(message: Outgoing): void {
    if (this.messages.length >= MAX_BUFFERED) throw sinkOverflow('writeKafka');
    this.messages.push(message);
    this.bytes += sizeOf(message);
    if (this.bytes >= this.capacity) this.hold ??= this.task.context.backpressure.hold();
  }

  /** Lets go of the messages that bring the count of those written up to `written`. */
  release(written: number): void {
    for (const message of this.messages.splice(0, written - this.written)) {
      this.bytes -= sizeOf(message);
    }
    this.written = written;
    if (this.bytes >= this.capacity) return;
    const { hold } = this;
    this.hold = undefined;
    hold?.unsubscribe();
  }
}
