import { VirtualTimeScheduler } from 'rxjs';

/** A scheduler that is moved by hand. Set `frame` to move the clock and keep alarms from ringing. */
export class Clock extends VirtualTimeScheduler {
  advanceTo(time: number) {
    this.schedule(() => {}, time - this.frame);
    this.maxFrames = time;
    this.flush();
  }
}

/** Makes objects, and counts those that a full garbage collection leaves. */
export class Tracker {
  private readonly refs: WeakRef<object>[] = [];

  track<T extends object>(object: T) {
    this.refs.push(new WeakRef(object));
    return object;
  }

  async alive() {
    // A WeakRef keeps its target until the current job is over.
    await new Promise((resolve) => setImmediate(resolve));
    global.gc!();
    return this.refs.filter((ref) => ref.deref()).length;
  }
}
