import type { Sink, Timestamp } from './Sink';
import type { Task } from './Task';

/** Wraps `sink` so that it may be called from outside `task`, at any moment. */
export function inlet<T>(sink: Sink<T>, task: Task): Sink<T> {
  return sink.isReentrant ? sink : new Inlet(sink, task);
}

class Inlet<T> implements Sink<T> {
  constructor(
    private readonly sink: Sink<T>,
    private readonly task: Task,
  ) {}

  // `record` and `watermark` spell out `Task.run`, to spare a closure per call.
  record(value: T, timestamp: Timestamp): void {
    const { task } = this;
    if (task.isBusy || task.isClosed) return this.postRecord(value, timestamp);
    task.isBusy = true;
    try {
      this.sink.record(value, timestamp);
    } catch (error) {
      task.abort(error);
    }
    task.release();
  }

  watermark(time: number): void {
    const { task } = this;
    if (task.isBusy || task.isClosed) return this.postWatermark(time);
    task.isBusy = true;
    try {
      this.sink.watermark(time);
    } catch (error) {
      task.abort(error);
    }
    task.release();
  }

  idle(isIdle: boolean): void {
    this.task.run(() => this.sink.idle(isIdle));
  }

  end(): void {
    this.task.run(() => this.sink.end());
  }

  private postRecord(value: T, timestamp: Timestamp): void {
    this.task.run(() => this.sink.record(value, timestamp));
  }

  private postWatermark(time: number): void {
    this.task.run(() => this.sink.watermark(time));
  }
}
