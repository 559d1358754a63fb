import type { SchedulerLike } from 'rxjs';
import type { Aggregator } from '../../aggregators/Aggregator';
import { Relay, type KeyedSink, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyMap } from '../../state/KeyMap';
import type { SavedTimers, TimeDomain } from '../../time/TimerQueue';
import { Timers, type TimerTarget } from '../../time/Timers';
import { LateRecords } from '../../windowing/LateRecords';
import { eventTimeOf } from '../../windowing/windowErrors';
import { TrailingRecords } from './TrailingRecords';

interface TrailingSpec<T, A, R> {
  readonly duration: number;
  readonly aggregator: Aggregator<T, A, R>;
  readonly domain: TimeDomain;
  readonly scheduler: SchedulerLike;
  readonly lateTagId: string | undefined;
  readonly onLate: ((value: T) => void) | undefined;
}

type SavedKey = readonly [
  now: number,
  records: readonly unknown[],
  eventTimers: SavedTimers,
  processingTimers: SavedTimers,
];

/** Each key has one timer, for the last millisecond in which its oldest record counts. */
export class TrailingOperator<K, T, A, R>
  extends Relay<Sink<{ key: K; value: R }>>
  implements KeyedSink<K, T>, TimerTarget<TrailingRecords<K, T, A, R>>
{
  private readonly keys = new KeyMap<K, TrailingRecords<K, T, A, R>>();
  private readonly timers: Timers<TrailingRecords<K, T, A, R>>;
  private readonly late: LateRecords<T>;

  constructor(
    private readonly spec: TrailingSpec<T, A, R>,
    out: Sink<{ key: K; value: R }>,
    private readonly task: Task,
  ) {
    super(out);
    this.timers = new Timers(this, spec.scheduler, task);
    this.late = new LateRecords(spec, out, task);
    task.gauge('keys', () => this.keys.size);
    task.keep(this.timers);
    task.keep<never, SavedKey>({
      kind: `trailing ${spec.duration} in ${spec.domain} time`,
      saveKeys: () => Array.from(this.keys.values(), (each) => [each.key, this.save(each)]),
      restoreKeys: (saved) => saved.forEach(([key, records]) => this.restore(key as K, records)),
    });
  }

  record(value: T, timestamp: Timestamp, key: K): void {
    const { duration, aggregator, domain } = this.spec;
    const time = this.timeOf(value, timestamp);
    let records = this.keys.get(key);
    const passed = domain === 'event' ? this.timers.currentWatermark + 1 : time;
    const now = Math.max(time, passed, records?.now ?? time);
    if (time + duration <= now) return this.late.divert(value, timestamp);
    if (!records) this.keys.set(key, (records = new TrailingRecords(key, aggregator)));

    const { oldestTime } = records;
    // The watermark lags behind the records, and the value at `now` must not include what is older.
    while (records.oldestTime + duration <= now && !this.task.isClosed) this.expireOldest(records);
    records.add(value, time, timestamp);
    records.now = now;
    if (records.oldestTime !== oldestTime) this.awaitExpiry(records);
    this.out.record({ key, value: records.result() }, domain === 'event' ? now : timestamp);
  }

  override watermark(time: number): void {
    this.advance(time);
    this.out.watermark(time);
  }

  override end(): void {
    this.advance(Infinity);
    this.timers.finish();
    this.out.end();
  }

  onTimer(records: TrailingRecords<K, T, A, R>): void {
    this.expireOldest(records);
    if (records.oldestTime < Infinity) this.awaitExpiry(records);
    else this.keys.delete(records.key);
  }

  private save(records: TrailingRecords<K, T, A, R>): SavedKey {
    const event = this.timers.saveOwned('event', records);
    return [records.now, records.save(), event, this.timers.saveOwned('processing', records)];
  }

  private restore(key: K, [now, saved, event, processing]: SavedKey): void {
    const records = new TrailingRecords(key, this.spec.aggregator);
    records.now = now;
    records.restore(saved);
    this.keys.set(key, records);
    this.timers.restoreOwned(records, event, processing);
    // The end of an earlier run's input dropped the timer.
    if (!records.hasTimers) this.awaitExpiry(records);
  }

  private advance(time: number): void {
    // The sweep for Infinity would stop short of timers that are set during it.
    this.timers.advanceWatermark(Math.min(time, Number.MAX_SAFE_INTEGER * 2));
  }

  private timeOf(value: T, timestamp: Timestamp): number {
    if (this.spec.domain === 'event') return eventTimeOf('trailing', value, timestamp);
    const now = this.spec.scheduler.now();
    // A busy source can keep the alarm from ringing.
    this.timers.advanceClock(now);
    return now;
  }

  private expireOldest(records: TrailingRecords<K, T, A, R>): void {
    records.now = records.oldestTime + this.spec.duration;
    records.dropOldest();
    const timestamp = this.spec.domain === 'event' ? records.now : undefined;
    this.out.record({ key: records.key, value: records.result() }, timestamp);
  }

  private awaitExpiry(records: TrailingRecords<K, T, A, R>): void {
    this.timers.deleteAll(records);
    this.timers.add(this.spec.domain, records, records.oldestTime + this.spec.duration - 1);
  }
}
