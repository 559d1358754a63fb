import { listing, type Listed } from '../../aggregators/listing';
import type { KeyedSink, Sink, Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import type { Firing, PaneLabel } from '../../windowing/Pane';
import { maxTimestamp, type TimeWindow } from '../../windowing/TimeWindow';
import type { Trigger } from '../../windowing/Trigger';
import type { WindowFunction } from '../../windowing/WindowFunction';
import { WindowOperator } from '../../windowing/WindowOperator';
import type { WindowSpec } from '../../windowing/WindowSpec';
import type { Connected } from '../multiInput/ConnectedStream';
import type { OuterSides, WindowJoined } from './Joined';
import { separate } from './overBothWindows';
import { UnmatchedRecords } from './UnmatchedRecords';

/** A window operator that emits pairs, and in an outer join the records that were in none. */
export class WindowJoinOperator<K, L, R> implements KeyedSink<K, Connected<L, R>> {
  private readonly windows: WindowOperator<K, Connected<L, R>, TimeWindow>;
  private readonly unmatched: UnmatchedRecords<K, Connected<L, R>> | undefined;
  private readonly lateness: number;
  /** The key of the record being handled, which a trigger is not told. */
  private currentKey!: K;

  constructor(
    spec: WindowSpec<Connected<L, R>, TimeWindow>,
    private readonly outer: OuterSides,
    private readonly out: Sink<WindowJoined<K, L, R, 'full'>>,
    private readonly task: Task,
  ) {
    this.unmatched = outer.left || outer.right ? new UnmatchedRecords() : undefined;
    this.lateness = spec.assigner.time === 'event' ? spec.allowedLateness : 0;
    const trigger = this.unmatched ? this.notingRecords(spec.trigger) : spec.trigger;
    this.windows = new WindowOperator({ ...spec, trigger }, this.windowFunction(), task);
    const heldBy = (key: K, window: TimeWindow): Connected<L, R>[] =>
      (this.windows.contentsOf(key, window) as Listed<Connected<L, R>> | undefined)?.values ?? [];
    const sides = outer.left ? (outer.right ? 'full' : 'left') : 'right';
    if (this.unmatched) task.keep(this.unmatched.state(`unmatched ${sides}`, heldBy));
  }

  record(record: Connected<L, R>, timestamp: Timestamp, key: K): void {
    this.currentKey = key;
    this.windows.record(record, timestamp, key);
  }

  watermark(time: number): void {
    this.windows.watermark(time);
  }

  idle(isIdle: boolean): void {
    this.windows.idle(isIdle);
  }

  end(): void {
    this.windows.end();
  }

  /** A trigger is told of every record that a window takes, whether or not it ever fires. */
  private notingRecords(trigger: Trigger<Connected<L, R>>): Trigger<Connected<L, R>> {
    return {
      onElement: (record, timestamp, window, context) => {
        const records = this.unmatched!.of(this.currentKey, window);
        if (record.input === 1 ? this.outer.left : this.outer.right) records.add(record);
        return trigger.onElement(record, timestamp, window, context);
      },
      stateKind: trigger.stateKind,
      onEventTime: trigger.onEventTime?.bind(trigger),
      onProcessingTime: trigger.onProcessingTime?.bind(trigger),
      onMerge: trigger.onMerge?.bind(trigger),
    };
  }

  private windowFunction(): WindowFunction<
    K,
    Connected<L, R>,
    TimeWindow,
    Listed<Connected<L, R>>
  > {
    const { out, unmatched } = this;
    return {
      aggregator: listing(),
      emit: ({ values }, label, timestamp) => this.emitPairs(values, label, timestamp),
      release: (key, window, reason) => {
        if (reason === 'merged') unmatched?.merge(key, window);
        else if (unmatched) this.emitAlone(key, window, unmatched.remove(key, window));
      },
      out: {
        record() {},
        sideOutput: (tagId, value, timestamp) => out.sideOutput?.(tagId, value, timestamp),
        watermark: (time) => out.watermark(time),
        idle: (isIdle) => out.idle(isIdle),
        end: () => {
          // Windows without an end are never released.
          for (const { key, window } of unmatched?.all() ?? []) {
            this.emitAlone(key, window, unmatched!.remove(key, window));
          }
          out.end();
        },
      },
    };
  }

  private emitPairs(
    records: readonly Connected<L, R>[],
    { key, window, firing }: PaneLabel<K>,
    timestamp: Timestamp,
  ): void {
    const sides = separate(records);
    if (sides.left.length === 0 || sides.right.length === 0) return;
    const unmatched = this.unmatched?.of(key, window);
    if (unmatched) for (const record of records) unmatched.delete(record);
    for (const left of sides.left) {
      for (const right of sides.right) {
        if (this.task.isClosed) return;
        this.out.record({ key, window, left, right, firing }, timestamp);
      }
    }
  }

  private emitAlone(key: K, window: TimeWindow, records: Iterable<Connected<L, R>>): void {
    // The watermark passed the window's own end `lateness` ago.
    const timestamp = maxTimestamp(window) + this.lateness;
    const firing: Firing = this.lateness > 0 ? 'late' : 'onTime';
    for (const { input, value } of records) {
      if (this.task.isClosed) return;
      const sides =
        input === 1 ? { left: value, right: undefined } : { left: undefined, right: value };
      this.out.record({ key, window, ...sides, firing }, timestamp);
    }
  }
}
