import { animationFrames, type SchedulerLike, type Subscription } from 'rxjs';
import { checkMethods } from '../../engine/arguments';
import type { Signals, Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';

/** The options of an operator that emits at most once per frame. */
export interface FrameOptions extends SchedulerOption {
  /**
   * A frame is whenever this runs a task that has no delay. By default it is an animation frame, or
   * where there are none, as in Node, a wait of 16 ms on `scheduler`.
   */
  readonly frameScheduler?: SchedulerLike;
}

/** Calls `onFrame` at the next frame. Unsubscribe from the result to hear of no more. */
export type RequestFrame = (onFrame: () => void) => Subscription;

const FRAME_MILLIS = 16;

export function framesOf(operator: string, options: FrameOptions): RequestFrame {
  const scheduler = schedulerOf(operator, options);
  const { frameScheduler } = options;
  if (frameScheduler !== undefined) {
    checkMethods(operator, 'frameScheduler', frameScheduler, ['now', 'schedule']);
    return (onFrame) => frameScheduler.schedule(onFrame);
  }
  // Not `animationFrameScheduler`, whose users share one request, and so the first one's zone.
  return (onFrame) =>
    typeof requestAnimationFrame === 'function'
      ? animationFrames().subscribe(onFrame)
      : scheduler.schedule(onFrame, FRAME_MILLIS);
}

/**
 * Emits a snapshot of changing state at the frame after a change, and at the end. Only one frame is
 * ever requested, so nothing piles up while frames stay away. Event time ends here.
 */
export abstract class FrameSink<Snapshot> implements Signals {
  private frame: Subscription | undefined;

  constructor(
    private readonly out: Sink<Snapshot>,
    private readonly requestFrame: RequestFrame,
    private readonly task: Task,
  ) {
    task.onClose(() => this.frame?.unsubscribe());
  }

  watermark(): void {}

  idle(): void {}

  end(): void {
    this.flush();
    this.out.end();
  }

  protected abstract snapshot(): Snapshot;

  protected markChanged(): void {
    if (this.frame !== undefined || this.task.isClosed) return;
    this.frame = this.requestFrame(() => this.task.run(() => this.flush()));
  }

  /** Shows restored state once the job runs, since the last snapshot went to an earlier run. */
  protected markRestored(): void {
    this.task.startSource({ start: () => this.task.run(() => this.markChanged()) });
  }

  private flush(): void {
    if (this.frame === undefined) return;
    const snapshot = this.snapshot();
    this.frame.unsubscribe();
    this.frame = undefined;
    this.out.record(snapshot, undefined);
  }
}
