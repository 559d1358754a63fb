import { inlet } from '../../engine/Inlet';
import type { Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import type { LoopHead } from './LoopHead';

/** Where the two branches of a loop's body arrive. */
export class LoopTail<T, R> {
  readonly feedback: Sink<T>;
  readonly output: Sink<R>;
  private readonly out: Sink<R>;
  private hasFeedbackEnded = false;
  private hasOutputEnded = false;

  constructor(
    private readonly head: LoopHead<T>,
    out: Sink<R>,
    task: Task,
  ) {
    this.out = inlet(out, task);
    this.feedback = {
      record: (value, timestamp) => head.feedBack(value, timestamp),
      ignoresWatermarks: true,
      watermark: () => {},
      idle: () => {},
      end: () => {
        this.hasFeedbackEnded = true;
        this.endIfDone();
      },
    };
    this.output = {
      record: (value, timestamp) => this.out.record(value, timestamp),
      watermark: (time) => {
        // The final watermark would make all that still circulates late. The end stands in for it.
        if (time < Infinity || !head.isDraining) this.out.watermark(time);
      },
      idle: (isIdle) => this.out.idle(isIdle),
      end: () => {
        this.hasOutputEnded = true;
        this.endIfDone();
      },
    };
  }

  private endIfDone(): void {
    if (!this.hasOutputEnded) return;
    // An output that ends by itself stops the loop. If we ended it, feedback may still be on its
    // way, and completing now would hide the loss.
    if (this.head.isClosed && !this.hasFeedbackEnded) return;
    this.out.end();
    this.head.body.close();
  }
}
