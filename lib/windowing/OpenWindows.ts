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

/** The most windows in one array. An edit moves them all, which a long array makes quadratic. */
const LONGEST_RUN = 256;

type Run<K, W> = OpenWindow<K, W>[];

/** The windows of a key that has too many for one run. There are at least two runs, none empty. */
interface Crowd<K, W> {
  readonly runs: Run<K, W>[];
}

type MergeTwo<W> = (earlier: W, later: W) => W | undefined;

/** The open windows of each key, sorted by their bounds. A key with none is not held. */
export class OpenWindows<K, W extends TimeWindow> {
  private readonly byKey = new KeyMap<K, Run<K, W> | Crowd<K, W>>();

  /**
   * Edits are cheap at the end of a list. Sessions change at their latest; sliding windows open
   * latest first and close earliest first, so those are kept in reverse.
   */
  constructor(private readonly isAscending: boolean) {}

  get keyCount(): number {
    return this.byKey.size;
  }

  find(key: K, window: W): OpenWindow<K, W> | undefined {
    const held = this.byKey.get(key);
    if (held === undefined) return undefined;
    const run = Array.isArray(held) ? held : held.runs[this.runOf(held, window)];
    const index = this.positionOf(run, window);
    const found = index < run.length ? run[index] : undefined;
    return found && haveSameBounds(found.window, window) ? found : undefined;
  }

  findMerge(key: K, window: W, mergeTwo: MergeTwo<W>): Merge<K, W> {
    const held = this.byKey.get(key) ?? [];
    if (Array.isArray(held)) return this.mergeAmong(held, window, mergeTwo);
    const { runs } = held;
    const at = this.runOf(held, window);
    // A merge that comes to the edge of these runs may go on beyond it, so look again further out.
    for (let reach = 0; ; reach = 2 * reach + 1) {
      const [low, high] = [Math.max(at - reach, 0), Math.min(at + reach + 1, runs.length)];
      const near = reach === 0 ? runs[at] : ([] as Run<K, W>).concat(...runs.slice(low, high));
      const merge = this.mergeAmong(near, window, mergeTwo);
      const isOpenBelow = low > 0 && merge.from === 0;
      const isOpenAbove = high < runs.length && merge.from + merge.parts.length === near.length;
      if (!isOpenBelow && !isOpenAbove) return merge;
    }
  }

  open(key: K, window: W): OpenWindow<K, W> {
    const opened = new OpenWindow(key, window);
    const held = this.byKey.get(key);
    if (held === undefined) {
      this.byKey.set(key, [opened]);
    } else if (Array.isArray(held)) {
      const overflow = this.insert(held, opened);
      if (overflow) this.byKey.set(key, { runs: [held, overflow] });
    } else {
      const at = this.runOf(held, window);
      const overflow = this.insert(held.runs[at], opened);
      if (overflow) held.runs.splice(at + 1, 0, overflow);
    }
    return opened;
  }

  close(closed: OpenWindow<K, W>): void {
    const held = this.byKey.get(closed.key)!;
    if (Array.isArray(held)) {
      if (held.length === 1) this.byKey.delete(closed.key);
      else this.remove(held, closed);
      return;
    }
    const { runs } = held;
    const at = this.runOf(held, closed.window);
    if (runs[at].length > 1) return this.remove(runs[at], closed);
    runs.splice(at, 1);
    if (runs.length === 1) this.byKey.set(closed.key, runs[0]);
  }

  /** The windows of each key in turn. */
  *lists(): Iterable<readonly OpenWindow<K, W>[]> {
    for (const held of this.byKey.values()) yield Array.isArray(held) ? held : held.runs.flat();
  }

  all(): OpenWindow<K, W>[] {
    return [...this.lists()].flat();
  }

  /** `from` is the index of the first part, or of where the window belongs if there is none. */
  private mergeAmong(
    windows: Run<K, W>,
    window: W,
    mergeTwo: MergeTwo<W>,
  ): Merge<K, W> & { readonly from: number } {
    let from = this.positionOf(windows, window);
    let to = from;
    let merged = window;
    for (;;) {
      const withEarlier = from > 0 ? mergeTwo(windows[from - 1].window, merged) : undefined;
      const next =
        withEarlier ?? (to < windows.length ? mergeTwo(merged, windows[to].window) : undefined);
      if (!next) return { window: merged, parts: windows.slice(from, to), from };
      if (withEarlier) from--;
      else to++;
      merged = next;
    }
  }

  /** If that makes the run too long, cuts off its second half and returns it. */
  private insert(run: Run<K, W>, opened: OpenWindow<K, W>): Run<K, W> | undefined {
    run.splice(this.positionOf(run, opened.window), 0, opened);
    return run.length > LONGEST_RUN ? run.splice(LONGEST_RUN / 2) : undefined;
  }

  private remove(run: Run<K, W>, closed: OpenWindow<K, W>): void {
    if (run[0] === closed) run.shift();
    else run.splice(run.indexOf(closed, this.positionOf(run, closed.window)), 1);
  }

  /** The index of the last run that does not start after `sought`, or else of the first. */
  private runOf({ runs }: Crowd<K, W>, sought: TimeWindow): number {
    let low = 0;
    let high = runs.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.isBefore(sought, runs[middle][0].window)) high = middle - 1;
      else low = middle;
    }
    return low;
  }

  /** The index of the first window that is not before `sought`. */
  private positionOf(windows: Run<K, W>, sought: TimeWindow): number {
    let low = 0;
    let high = windows.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.isBefore(windows[middle].window, sought)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private isBefore(a: TimeWindow, b: TimeWindow): boolean {
    const order = a.start === b.start ? a.end - b.end : a.start - b.start;
    return this.isAscending ? order < 0 : order > 0;
  }
}

export function haveSameBounds(a: TimeWindow, b: TimeWindow): boolean {
  return a.start === b.start && a.end === b.end;
}
