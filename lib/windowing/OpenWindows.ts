import { KeyMap } from '../state/KeyMap';
import { TimerOwner } from '../time/TimerQueue';
import type { TimeWindow } from './TimeWindow';

/** All that is kept for one window of one key. */
export class OpenWindow<K, W> extends TimerOwner {
  contents: unknown = undefined;
  hasContents = false;
  /** Whether a record has come since the window last fired. */
  hasNews = false;
  triggerState: unknown = undefined;

  constructor(
    readonly key: K,
    public window: W,
  ) {
    super();
  }

  purge(): void {
    this.contents = undefined;
    this.hasContents = this.hasNews = false;
  }

  /** Whether it is no different from a window that was never opened. */
  get isBlank(): boolean {
    return !this.hasContents && this.triggerState === undefined && !this.hasTimers;
  }
}

/** The windows that a new one merges with, in order of start, and what they all become. */
export interface Merge<K, W> {
  readonly window: W;
  readonly parts: readonly OpenWindow<K, W>[];
}

/** The open windows of each key, sorted by their bounds. A key with none is not held. */
export class OpenWindows<K, W extends TimeWindow> {
  private readonly byKey = new KeyMap<K, OpenWindow<K, W>[]>();

  /**
   * Edits are cheap at the end of a list. Sessions change at their latest; sliding windows open
   * latest first and close earliest first, so those are kept in reverse.
   */
  constructor(private readonly isAscending: boolean) {}

  get keyCount(): number {
    return this.byKey.size;
  }

  find(key: K, window: W): OpenWindow<K, W> | undefined {
    const windows = this.byKey.get(key);
    if (windows === undefined) return undefined;
    const index = this.positionOf(windows, window);
    const found = index < windows.length ? windows[index] : undefined;
    return found && haveSameBounds(found.window, window) ? found : undefined;
  }

  findMerge(key: K, window: W, mergeTwo: (earlier: W, later: W) => W | undefined): Merge<K, W> {
    const windows = this.byKey.get(key) ?? [];
    let from = this.positionOf(windows, window);
    let to = from;
    let merged = window;
    for (;;) {
      const withEarlier = from > 0 ? mergeTwo(windows[from - 1].window, merged) : undefined;
      const next =
        withEarlier ?? (to < windows.length ? mergeTwo(merged, windows[to].window) : undefined);
      if (!next) return { window: merged, parts: windows.slice(from, to) };
      if (withEarlier) from--;
      else to++;
      merged = next;
    }
  }

  open(key: K, window: W): OpenWindow<K, W> {
    const opened = new OpenWindow(key, window);
    const windows = this.byKey.get(key);
    if (windows === undefined) this.byKey.set(key, [opened]);
    else windows.splice(this.positionOf(windows, window), 0, opened);
    return opened;
  }

  close(closed: OpenWindow<K, W>): void {
    const windows = this.byKey.get(closed.key)!;
    if (windows.length === 1) this.byKey.delete(closed.key);
    else if (windows[0] === closed) windows.shift();
    else windows.splice(windows.indexOf(closed, this.positionOf(windows, closed.window)), 1);
  }

  /** The windows of each key in turn. */
  lists(): Iterable<readonly OpenWindow<K, W>[]> {
    return this.byKey.values();
  }

  all(): OpenWindow<K, W>[] {
    return [...this.byKey.values()].flat();
  }

  /** The index of the first window that is not before `sought`. */
  private positionOf(windows: readonly { window: TimeWindow }[], sought: TimeWindow): number {
    let low = 0;
    let high = windows.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const { start, end } = windows[middle].window;
      const order = start === sought.start ? end - sought.end : start - sought.start;
      if (this.isAscending ? order < 0 : order > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export function haveSameBounds(a: TimeWindow, b: TimeWindow): boolean {
  return a.start === b.start && a.end === b.end;
}
