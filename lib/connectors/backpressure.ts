import { Subscription } from 'rxjs';
import type { Task } from '../engine/Task';

/**
 * Resolves once no buffer downstream is full, or the task has closed. A source must not resume in
 * the call that releases the latch: the consumer's mailbox is busy then, and would take everything.
 */
export async function whenReady(task: Task): Promise<void> {
  const { backpressure } = task.context;
  while (backpressure.isHeld && !task.isClosed) {
    await new Promise<void>((resolve) => {
      const wait = new Subscription(resolve);
      wait.add(backpressure.onChange(() => wait.unsubscribe()));
      task.onClose(wait);
    });
  }
}
