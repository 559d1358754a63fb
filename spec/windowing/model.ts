/**
 * Flink's event-time window operator at its most naive: flat lists, searched in full at every step,
 * with all records kept. It shares no code with the library.
 */
export interface Item {
  key: string;
  time: number;
  n: number;
}

export type Step = Item | { watermark: number };

interface Bounds {
  start: number;
  end: number;
}

interface ModelWindow extends Bounds {
  key: string;
  items: Item[];
  count: number;
  tick?: number;
  reference?: Item;
}

export interface Rules {
  assign: (item: Item) => Bounds[];
  merges?: boolean;
  isGlobal?: boolean;
  trigger: { kind: 'end' | 'count' | 'delta' | 'continuous'; by: number; purges: boolean };
  keepBefore?: (items: Item[]) => Item[];
  keepAfter?: (items: Item[]) => Item[];
  lateness: number;
}

export function runModel(steps: Step[], rules: Rules) {
  const { kind, by, purges } = rules.trigger;
  const panes: { key: string; window: Bounds; firing: string; elements: Item[] }[] = [];
  const late: Item[] = [];
  let windows: ModelWindow[] = [];
  let timers: { window: ModelWindow; time: number }[] = [];
  let mark = -Infinity;

  const cleanup = ({ end }: Bounds) => end - 1 + rules.lateness;

  function setTimer(window: ModelWindow, time: number) {
    if (!timers.some((t) => t.window === window && t.time === time)) timers.push({ window, time });
  }

  function setTick(window: ModelWindow, time: number) {
    window.tick = Math.min(time, window.end - 1);
    setTimer(window, window.tick);
  }

  function remove(gone: ModelWindow[]) {
    windows = windows.filter((window) => !gone.includes(window));
    timers = timers.filter(({ window }) => !gone.includes(window));
  }

  function fire(window: ModelWindow, firing: string) {
    if (window.items.length === 0) return;
    const elements = rules.keepBefore?.(window.items) ?? window.items;
    const { key, start, end } = window;
    panes.push({
      key,
      window: { start, end },
      firing: rules.isGlobal ? 'onTime' : firing,
      elements,
    });
    window.items = purges ? [] : [...(rules.keepAfter?.(elements) ?? elements)];
  }

  function windowFor(key: string, own: Bounds) {
    const parts = windows
      .filter((w) => w.key === key)
      .filter((w) =>
        rules.merges ? w.start <= own.end && own.start <= w.end : w.start === own.start,
      )
      .sort((a, b) => a.start - b.start);
    const start = Math.min(own.start, ...parts.map((w) => w.start));
    const end = Math.max(own.end, ...parts.map((w) => w.end));
    if (!rules.isGlobal && cleanup({ start, end }) <= mark) return undefined;
    if (parts[0]?.start === start && parts[0].end === end) return parts[0];
    remove(parts);
    const items = parts.flatMap((w) => w.items);
    const window = { key, start, end, items, count: parts.reduce((n, w) => n + w.count, 0) };
    windows.push(window);
    if (!rules.isGlobal) setTimer(window, cleanup(window));
    const ticks = parts.flatMap((w) => w.tick ?? []);
    if (ticks.length > 0) setTick(window, Math.min(...ticks));
    return window;
  }

  function firesOn(item: Item, window: ModelWindow) {
    if (kind === 'count') {
      if (++window.count < by) return false;
      window.count = 0;
      return true;
    }
    if (kind === 'delta') {
      const isFar = window.reference !== undefined && Math.abs(item.n - window.reference.n) > by;
      if (isFar || !window.reference) window.reference = item;
      return isFar;
    }
    if (window.end - 1 <= mark) return true;
    setTimer(window, window.end - 1);
    if (kind === 'continuous' && window.tick === undefined) {
      setTick(window, Math.trunc(item.time / by) * by + by);
    }
    return false;
  }

  function add(item: Item) {
    let isTaken = false;
    for (const bounds of rules.assign(item)) {
      const window = windowFor(item.key, bounds);
      if (!window) continue;
      isTaken = true;
      window.items.push(item);
      if (firesOn(item, window)) fire(window, window.end - 1 <= mark ? 'late' : 'early');
    }
    if (!isTaken && item.time + rules.lateness <= mark) late.push(item);
  }

  function advance(to: number) {
    const pending = timers.map(({ time }) => time).filter(Number.isFinite);
    const limit = to === Infinity ? Math.max(...pending) : to;
    const isDue = ({ time }: { time: number }) => time <= limit || time === to;
    for (;;) {
      const [timer] = timers.filter(isDue).sort((a, b) => a.time - b.time || 0);
      if (!timer) break;
      timers = timers.filter((other) => other !== timer);
      const { window, time } = timer;
      const wasOver = window.end - 1 <= mark;
      if (time === window.end - 1) {
        if (kind === 'end' || kind === 'continuous') fire(window, wasOver ? 'late' : 'onTime');
      } else if (time === window.tick) {
        setTick(window, time + by);
        fire(window, wasOver ? 'late' : 'early');
      }
      if (!rules.isGlobal && time === cleanup(window)) remove([window]);
    }
    mark = to;
  }

  for (const step of steps) {
    if (!('watermark' in step)) add(step);
    else if (step.watermark > mark) advance(step.watermark);
  }
  advance(Infinity);
  return { panes, late };
}
