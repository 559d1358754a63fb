import type { SchedulerLike } from 'rxjs';
import { unexpectedElement } from '../../engine/DataStreamError';
import { Relay, type Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyMap } from '../../state/KeyMap';
import { Alarm } from '../../time/Alarm';
import type { Firing } from '../../windowing/Pane';
import { maxTimestamp, type TimeWindow } from '../../windowing/TimeWindow';
import { checkWindowResult, isFor, placeOf, type WindowResult } from './WindowResult';

/** The leading keys of one window, the greatest first. */
export interface Ranking<K, V> {
  readonly window: TimeWindow;
  readonly top: readonly { readonly key: K; readonly value: V }[];
  readonly firing: Firing;
}

interface TopKeysSpec<K, V> {
  readonly count: number;
  readonly scoreOf: (result: WindowResult<K, V>) => number;
  readonly allowedLateness: number;
  readonly isEventTime: boolean;
  readonly scheduler: SchedulerLike;
}

interface Entry<K, V> {
  readonly key: K;
  readonly value: V;
  readonly score: number;
}

/** One window's results. All are kept, since a correction can lower a leader. */
interface Board<K, V> {
  readonly window: TimeWindow;
  readonly entries: KeyMap<K, Entry<K, V>>;
  /** The firing of the ranking that is owed, if one is. */
  pending: Firing | undefined;
}

interface SavedBoards<K, V> {
  readonly watermark: number;
  readonly boards: readonly (Omit<Board<K, V>, 'entries'> & { entries: Entry<K, V>[] })[];
}

export class TopKeysOperator<K, V>
  extends Relay<Sink<Ranking<K, V>>>
  implements Sink<WindowResult<K, V>>
{
  /** In the order of their windows. */
  private boards: Board<K, V>[] = [];
  private currentWatermark = -Infinity;
  /** No watermark follows results that the clock fired, so a wait of no length gathers them. */
  private readonly alarm: Alarm;

  constructor(
    private readonly spec: TopKeysSpec<K, V>,
    out: Sink<Ranking<K, V>>,
    private readonly task: Task,
  ) {
    super(out);
    this.alarm = new Alarm(spec.scheduler, task, () => this.flushClocked());
    task.gauge('keys', () => this.boards.reduce((sum, { entries }) => sum + entries.size, 0));
    task.keep<SavedBoards<K, V>, never>({
      kind: `rankings in ${spec.isEventTime ? 'event' : 'processing'} time`,
      save: () => ({
        watermark: this.currentWatermark,
        boards: this.boards.map((board) => ({ ...board, entries: [...board.entries.values()] })),
      }),
      restore: (saved) => this.restore(saved),
    });
  }

  record(result: WindowResult<K, V>): void {
    checkWindowResult('topKeys', result);
    const { key, window, value, firing } = result;
    if (this.hasPassed(window, this.spec.allowedLateness)) {
      const cure = 'Its window is closed. Give topKeys the allowedLateness of that window.';
      throw unexpectedElement('topKeys', result, cure);
    }
    const board = this.boardOf(window);
    board.entries.set(key, { key, value, score: this.spec.scoreOf(result) });
    if (board.pending !== 'onTime') board.pending = firing;
    if (this.hasPassed(window, 0)) this.emit(board);
    else if (this.isClocked(board) && !this.alarm.isSet) this.alarm.set(this.spec.scheduler.now());
  }

  override watermark(time: number): void {
    if (this.spec.isEventTime) this.advance(time);
    this.out.watermark(time);
  }

  override end(): void {
    this.alarm.cancel();
    for (const board of this.boards.splice(0)) this.emit(board);
    this.out.end();
  }

  private restore({ watermark, boards }: SavedBoards<K, V>): void {
    this.currentWatermark = watermark;
    for (const { window, entries, pending } of boards) {
      const board = Object.assign(this.boardOf(window), { pending });
      for (const entry of entries) board.entries.set(entry.key, entry);
      if (this.isClocked(board)) this.alarm.set(this.spec.scheduler.now());
    }
  }

  private advance(time: number): void {
    const { boards } = this;
    // Windows that an earlier watermark passed owe nothing.
    const firstOpen = placeOf(boards, { start: -Infinity, end: this.currentWatermark + 1 });
    this.currentWatermark = time;
    for (let i = firstOpen; i < boards.length && this.hasPassed(boards[i].window, 0); i++) {
      this.emit(boards[i]);
    }
    while (boards.length > 0 && this.hasPassed(boards[0].window, this.spec.allowedLateness)) {
      boards.shift();
    }
  }

  private flushClocked(): void {
    this.boards = this.boards.filter((board) => {
      if (!this.isClocked(board)) return true;
      const isFinal = board.pending !== 'early';
      this.emit(board);
      return !isFinal;
    });
  }

  private isClocked({ pending }: Board<K, V>): boolean {
    return pending === 'early' || (pending !== undefined && !this.spec.isEventTime);
  }

  private hasPassed(window: TimeWindow, lateness: number): boolean {
    return maxTimestamp(window) + lateness <= this.currentWatermark;
  }

  private boardOf(window: TimeWindow): Board<K, V> {
    const place = placeOf(this.boards, window);
    if (!isFor(this.boards[place], window)) {
      this.boards.splice(place, 0, { window, entries: new KeyMap(), pending: undefined });
    }
    return this.boards[place];
  }

  private emit(board: Board<K, V>): void {
    const { window, entries, pending: firing } = board;
    if (firing === undefined || this.task.isClosed) return;
    board.pending = undefined;
    const top = leaders(entries.values(), this.spec.count);
    this.out.record({ window, top, firing }, maxTimestamp(window));
  }
}

function leaders<K, V>(entries: Iterable<Entry<K, V>>, count: number): Ranking<K, V>['top'] {
  const best: Entry<K, V>[] = [];
  for (const entry of entries) {
    let place = best.length;
    while (place > 0 && beats(entry.score, best[place - 1].score)) place--;
    if (place < count) best.splice(place, 0, entry);
    if (best.length > count) best.pop();
  }
  return best.map(({ key, value }) => ({ key, value }));
}

function beats(score: number, other: number): boolean {
  return score > other || (Number.isNaN(other) && !Number.isNaN(score));
}
