import { Relay, type Sink, type Timestamp } from '../../../engine/Sink';
import type { Opener } from '../../../engine/StreamNode';
import type { Task } from '../../../engine/Task';

const RECORDS_PER_TURN = 4096;

/** Makes a source that never waits pause now and then, so that barriers are heard. */
export function paced(open: Opener<unknown>): Opener<unknown> {
  return (out, task) => open(new Turns(out, task), task);
}

class Turns extends Relay<Sink<unknown>> implements Sink<unknown> {
  private count = 0;

  constructor(
    out: Sink<unknown>,
    private readonly task: Task,
  ) {
    super(out);
  }

  record(value: unknown, timestamp: Timestamp): void {
    this.out.record(value, timestamp);
    if (++this.count === RECORDS_PER_TURN) this.pause();
  }

  private pause(): void {
    this.count = 0;
    const pause = this.task.context.backpressure.hold();
    setImmediate(() => pause.unsubscribe());
  }
}
