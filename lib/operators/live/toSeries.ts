import type { OperatorFunction } from 'rxjs';
import { checkCount, checkOptions } from '../../engine/arguments';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyMap } from '../../state/KeyMap';
import type { Firing } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import { framesOf, FrameSink, type FrameOptions, type RequestFrame } from './FrameSink';
import { checkWindowResult, isFor, placeOf, type WindowResult } from './WindowResult';

const NAME = 'toSeries';

/** The latest result of one key's window. */
export interface SeriesPoint<V> {
  readonly window: TimeWindow;
  readonly value: V;
  readonly firing: Firing;
}

type Chart<K, V> = ReadonlyMap<K, readonly SeriesPoint<V>[]>;

/**
 * Keeps the results of the last `count` windows, counted over all keys, and emits each key's points
 * in time order: at the frame after a change, and at the end. A window's later result replaces its
 * point. A key with no point left is dropped, and an unchanged series stays the same array.
 *
 * @example
 * readings$.pipe(keyBy('id'), window(tumbling('1m')), aggregate(agg.count()), toSeries(60));
 */
export function toSeries<K, V>(
  count: number,
  options: FrameOptions = {},
): OperatorFunction<WindowResult<K, V>, ReadonlyMap<K, readonly SeriesPoint<V>[]>> {
  checkCount(NAME, 'count', count);
  checkOptions(NAME, options, ['scheduler', 'frameScheduler']);
  const requestFrame = framesOf(NAME, options);
  return oneInput(NAME, (out, task) => new SeriesTable<K, V>(count, requestFrame, out, task), {
    hasEventTime: false,
  });
}

interface Series<K, V> {
  readonly key: K;
  readonly points: SeriesPoint<V>[];
  /** The copy that was last emitted, while it is up to date. */
  emitted: readonly SeriesPoint<V>[] | undefined;
}

class SeriesTable<K, V> extends FrameSink<Chart<K, V>> implements Sink<WindowResult<K, V>> {
  private readonly series = new KeyMap<K, Series<K, V>>();
  /** The windows that are kept, in order, with the keys that have a point in each. */
  private readonly columns: { readonly window: TimeWindow; readonly keys: K[] }[] = [];

  constructor(
    private readonly count: number,
    requestFrame: RequestFrame,
    out: Sink<Chart<K, V>>,
    task: Task,
  ) {
    super(out, requestFrame, task);
    task.gauge('keys', () => this.series.size);
    task.keep<never, readonly SeriesPoint<V>[]>({
      kind: 'series',
      saveKeys: () => Array.from(this.series.values(), ({ key, points }) => [key, points]),
      restoreKeys: (saved) => {
        for (const [key, points] of saved) for (const point of points) this.add(key as K, point);
        if (saved.length > 0) this.markRestored();
      },
    });
  }

  record(result: WindowResult<K, V>): void {
    checkWindowResult(NAME, result);
    const { key, window, value, firing } = result;
    if (this.add(key, { window, value, firing })) this.markChanged();
  }

  protected snapshot(): Chart<K, V> {
    const chart = new Map<K, readonly SeriesPoint<V>[]>();
    for (const series of this.series.values()) {
      chart.set(series.key, (series.emitted ??= series.points.slice()));
    }
    return chart;
  }

  /** Returns `false` if the point is older than all that are kept. */
  private add(key: K, point: SeriesPoint<V>): boolean {
    const { window } = point;
    const { columns } = this;
    const column = placeOf(columns, window);
    if (!isFor(columns[column], window)) {
      if (column === 0 && columns.length === this.count) return false;
      columns.splice(column, 0, { window, keys: [] });
    }
    const isNew = this.put(key, point);
    if (isNew) columns[column].keys.push(key);
    if (columns.length > this.count) this.dropOldest();
    return true;
  }

  /** Returns whether the point is the key's first for its window. */
  private put(key: K, point: SeriesPoint<V>): boolean {
    let series = this.series.get(key);
    if (!series) this.series.set(key, (series = { key, points: [], emitted: undefined }));
    series.emitted = undefined;
    const place = placeOf(series.points, point.window);
    const isNew = !isFor(series.points[place], point.window);
    if (isNew) series.points.splice(place, 0, point);
    else series.points[place] = point;
    return isNew;
  }

  private dropOldest(): void {
    for (const key of this.columns.shift()!.keys) {
      const series = this.series.get(key)!;
      series.points.shift();
      series.emitted = undefined;
      if (series.points.length === 0) this.series.delete(key);
    }
  }
}
