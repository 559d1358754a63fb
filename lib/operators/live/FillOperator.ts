import type { SchedulerLike } from 'rxjs';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyMap } from '../../state/KeyMap';
import { TimerOwner, type SavedTimers, type TimeDomain } from '../../time/TimerQueue';
import { Timers, type TimerTarget } from '../../time/Timers';
import { maxTimestamp, type TimeWindow } from '../../windowing/TimeWindow';
import { checkWindowResult, type WindowResult } from './WindowResult';

/** In processing time, how long the window operator's own timer is given to fire first. */
const GRACE_MILLIS = 10;

interface FillSpec<V> {
  readonly domain: TimeDomain;
  readonly windowAfter: (window: TimeWindow) => TimeWindow;
  readonly emptyValue: V;
  readonly maxWindows: number;
  readonly scheduler: SchedulerLike;
}

/** How far one key's windows are accounted for. */
class Cursor<K> extends TimerOwner {
  /** The end of the last window that is over. */
  settledUntil = -Infinity;
  emptyInARow = 0;
  /** The ends of windows with an early result. They are not empty, even if they fire no more. */
  earlyEnds: Set<number> | undefined = undefined;

  constructor(
    readonly key: K,
    public next: TimeWindow,
  ) {
    super();
  }
}

type SavedCursor = readonly [
  next: TimeWindow,
  settledUntil: number,
  emptyInARow: number,
  earlyEnds: Set<number> | undefined,
  eventTimers: SavedTimers,
  processingTimers: SavedTimers,
];

export class FillOperator<K, V>
  extends Relay<Sink<WindowResult<K, V>>>
  implements Sink<WindowResult<K, V>>, TimerTarget<Cursor<K>>
{
  private readonly cursors = new KeyMap<K, Cursor<K>>();
  private readonly timers: Timers<Cursor<K>>;

  constructor(
    private readonly spec: FillSpec<V>,
    out: Sink<WindowResult<K, V>>,
    private readonly task: Task,
  ) {
    super(out);
    this.timers = new Timers(this, spec.scheduler, task);
    task.gauge('keys', () => this.cursors.size);
    task.keep(this.timers);
    task.keep<never, SavedCursor>({
      kind: `cursors in ${spec.domain} time`,
      saveKeys: () => Array.from(this.cursors.values(), (each) => [each.key, this.save(each)]),
      restoreKeys: (saved) => saved.forEach(([key, cursor]) => this.restore(key as K, cursor)),
    });
  }

  record(result: WindowResult<K, V>, timestamp: Timestamp): void {
    checkWindowResult('fillEmptyWindows', result);
    const { key, window, firing } = result;
    let cursor = this.cursors.get(key);
    if (!cursor) this.cursors.set(key, (cursor = new Cursor(key, window)));
    if (window.end > cursor.settledUntil) {
      if (firing === 'early') this.noteEarly(cursor, window);
      else this.catchUp(cursor, window);
      this.awaitNext(cursor);
    }
    this.out.record(result, timestamp);
  }

  override watermark(time: number): void {
    // The final watermark would pass every window that there will ever be.
    if (time < Infinity) this.timers.advanceWatermark(time);
    this.out.watermark(time);
  }

  onTimer(cursor: Cursor<K>): void {
    this.fillNext(cursor);
    if (cursor.emptyInARow < this.spec.maxWindows) this.awaitNext(cursor);
    else this.cursors.delete(cursor.key);
  }

  private save(cursor: Cursor<K>): SavedCursor {
    const { next, settledUntil, emptyInARow, earlyEnds } = cursor;
    const event = this.timers.saveOwned('event', cursor);
    const processing = this.timers.saveOwned('processing', cursor);
    return [next, settledUntil, emptyInARow, earlyEnds, event, processing];
  }

  private restore(key: K, saved: SavedCursor): void {
    const [next, settledUntil, emptyInARow, earlyEnds, event, processing] = saved;
    const cursor = Object.assign(new Cursor(key, next), { settledUntil, emptyInARow, earlyEnds });
    this.cursors.set(key, cursor);
    this.timers.restoreOwned(cursor, event, processing);
  }

  private noteEarly(cursor: Cursor<K>, window: TimeWindow): void {
    (cursor.earlyEnds ??= new Set()).add(window.end);
    if (window.end < cursor.next.end) cursor.next = window;
  }

  private catchUp(cursor: Cursor<K>, window: TimeWindow): void {
    const { maxWindows, domain } = this.spec;
    while (cursor.next.end < window.end && cursor.emptyInARow < maxWindows && !this.task.isClosed) {
      this.fillNext(cursor);
    }
    cursor.emptyInARow = 0;
    this.settle(cursor, window);
    // A late result can revive a key, whose windows since then may have had results of their own.
    while (domain === 'event' && maxTimestamp(cursor.next) <= this.timers.currentWatermark) {
      this.settle(cursor, cursor.next);
    }
  }

  private fillNext(cursor: Cursor<K>): void {
    const { key, next: window } = cursor;
    const isEmpty = !cursor.earlyEnds?.has(window.end);
    cursor.emptyInARow = isEmpty ? cursor.emptyInARow + 1 : 0;
    this.settle(cursor, window);
    if (!isEmpty) return;
    const value = this.spec.emptyValue;
    this.out.record({ key, window, value, firing: 'onTime' }, maxTimestamp(window));
  }

  private settle(cursor: Cursor<K>, window: TimeWindow): void {
    cursor.earlyEnds?.delete(window.end);
    cursor.settledUntil = window.end;
    cursor.next = this.spec.windowAfter(window);
  }

  private awaitNext(cursor: Cursor<K>): void {
    const { domain } = this.spec;
    const grace = domain === 'event' ? 0 : GRACE_MILLIS;
    this.timers.deleteAll(cursor);
    this.timers.add(domain, cursor, maxTimestamp(cursor.next) + grace);
  }
}
