import type { TimeDomain } from '../time/TimerQueue';
import type { Timers } from '../time/Timers';
import { ScopedTimerService } from '../time/TimerService';
import type { OpenWindow } from './OpenWindows';
import type { TriggerContext } from './Trigger';

/** The one `TriggerContext` of a window operator, pointed at each window in turn. */
export class WindowTriggerContext<K, W>
  extends ScopedTimerService<OpenWindow<K, W>>
  implements TriggerContext<unknown>
{
  private current: OpenWindow<K, W> | undefined;

  constructor(
    operator: string,
    timers: Timers<OpenWindow<K, W>>,
    private readonly cleanupTime: (window: W, domain: TimeDomain) => number | undefined,
  ) {
    super(operator, timers);
  }

  of(open: OpenWindow<K, W>): this {
    this.current = open;
    return this;
  }

  /** Lets go of the last window, and so of its key and contents. */
  detach(): void {
    this.current = undefined;
  }

  get state(): unknown {
    return this.currentOwner().triggerState;
  }

  set state(state: unknown) {
    this.currentOwner().triggerState = state;
  }

  // A trigger's timer may be the very one that removes the window, which has to stay.
  override deleteEventTimeTimer(time: number): void {
    if (time !== this.cleanupTime(this.currentOwner().window, 'event'))
      super.deleteEventTimeTimer(time);
  }

  override deleteProcessingTimeTimer(time: number): void {
    if (time === this.cleanupTime(this.currentOwner().window, 'processing')) return;
    super.deleteProcessingTimeTimer(time);
  }

  protected currentOwner(): OpenWindow<K, W> {
    return this.current!;
  }
}
