import { Hub } from './Hub';
import { Multicast } from './Multicast';
import type { Sink, Timestamp } from './Sink';
import { openStream, type Junction, type Stream } from './Stream';
import { NODE } from './StreamNode';
import type { Task } from './Task';

/** Makes `stream` multicast, if it is not yet, and returns the place where branches join it. */
export function forkOf<T>(stream: Stream<T>): Junction {
  return (stream.fork ??= new Fork(stream));
}

/** Starts a run of the stream for the first branch, and lets later ones share it while it lasts. */
class Fork<T> implements Junction {
  private run: ForkRun<T> | undefined;

  constructor(private readonly stream: Stream<T>) {}

  join(out: Sink<never>, task: Task, tagId?: string): void {
    if (this.run?.isLive) return this.run.join(out, task, tagId);
    const run = (this.run = new ForkRun<T>(new Hub(task.context)));
    run.hub.task.onClose(() => {
      if (this.run === run) this.run = undefined;
    });
    run.join(out, task, tagId);
    run.hub.start(this.stream[NODE].depth, () => openStream(this.stream, run, run.hub.task));
  }
}

class ForkRun<T> implements Sink<T> {
  private readonly main: Multicast<unknown>;
  private readonly sides = new Map<string, Multicast<unknown>>();
  private currentWatermark = -Infinity;
  private isIdle = false;
  private hasEnded = false;

  constructor(readonly hub: Hub) {
    this.main = new Multicast(hub);
  }

  get isLive(): boolean {
    return !this.hasEnded && !this.hub.hasStopped;
  }

  join(out: Sink<never>, task: Task, tagId: string | undefined): void {
    (tagId === undefined ? this.main : this.side(tagId)).join(out, task);
  }

  record(value: T, timestamp: Timestamp): void {
    this.main.record(value, timestamp);
  }

  sideOutput(tagId: string, value: unknown, timestamp: Timestamp): void {
    this.sides.get(tagId)?.record(value, timestamp);
  }

  watermark(time: number): void {
    this.currentWatermark = time;
    this.main.watermark(time);
    for (const side of this.sides.values()) side.watermark(time);
  }

  idle(isIdle: boolean): void {
    this.isIdle = isIdle;
    this.main.idle(isIdle);
    for (const side of this.sides.values()) side.idle(isIdle);
  }

  end(): void {
    this.hasEnded = true;
    this.main.end();
    for (const side of this.sides.values()) side.end();
  }

  private side(tagId: string): Multicast<unknown> {
    let side = this.sides.get(tagId);
    if (!side) {
      side = new Multicast(this.hub);
      side.watermark(this.currentWatermark);
      side.idle(this.isIdle);
      this.sides.set(tagId, side);
    }
    return side;
  }
}
