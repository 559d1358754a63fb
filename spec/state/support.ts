import { VirtualTimeScheduler } from 'rxjs';
import { countAlive } from '../support/countAlive';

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

  alive() {
    return countAlive(this.refs);
  }
}
