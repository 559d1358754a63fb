import type { OperatorFunction, SchedulerLike } from 'rxjs';
import { checkOptions } from '../../engine/arguments';
import { oneInput } from '../../engine/operator';
import type { Sink } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { selectorFunction, type Field, type FieldValue } from '../../records/fields';
import type { Key } from '../../records/keys';
import { KeyMap } from '../../state/KeyMap';
import { checkMapKey, type MapKey } from '../../state/mapKeys';
import { Alarm, schedulerOf } from '../../time/Alarm';
import { positiveMillis, type Duration } from '../../time/Duration';
import { TimerHeap } from '../../time/TimerHeap';
import { framesOf, FrameSink, type FrameOptions, type RequestFrame } from './FrameSink';

const NAME = 'latestByKey';

/** The options of `latestByKey`. */
export interface LatestByKeyOptions extends FrameOptions {
  /** How long a key stays after its latest record, by the clock. By default, for ever. */
  readonly ttl?: Duration;
}

/**
 * Keeps each key's latest record, and emits them all as a new Map: at the frame after a change, and
 * at the end if a change is still unreported. Keys stay in the order in which they appeared.
 *
 * @example
 * readings$.pipe(latestByKey('id', { ttl: '1m' })).subscribe((table) => draw([...table.values()]));
 */
export function latestByKey<T, K extends MapKey>(
  selector: (value: T) => K,
  options?: LatestByKeyOptions,
): OperatorFunction<T, ReadonlyMap<K, T>>;
export function latestByKey<T, const F extends Field<T, Key | readonly Key[]>>(
  field: F,
  options?: LatestByKeyOptions,
): OperatorFunction<T, ReadonlyMap<NonNullable<FieldValue<T, F>>, T>>;
export function latestByKey<K, T>(
  selector: unknown,
  options: LatestByKeyOptions = {},
): OperatorFunction<T, ReadonlyMap<K, T>> {
  checkOptions(NAME, options, ['ttl', 'scheduler', 'frameScheduler']);
  const spec: TableSpec<K, T> = {
    keyOf: selectorFunction<T>(NAME, selector, 'key') as (value: T) => K,
    ttl: options.ttl === undefined ? undefined : positiveMillis(NAME, 'ttl', options.ttl),
    scheduler: schedulerOf(NAME, options),
    requestFrame: framesOf(NAME, options),
  };
  return oneInput(NAME, (out, task) => new LatestTable(spec, out, task), { hasEventTime: false });
}

interface TableSpec<K, T> {
  readonly keyOf: (value: T) => K;
  readonly ttl: number | undefined;
  readonly scheduler: SchedulerLike;
  readonly requestFrame: RequestFrame;
}

interface Row<K, T> {
  readonly key: K;
  value: T;
  expiresAt: number;
}

class LatestTable<K, T> extends FrameSink<ReadonlyMap<K, T>> implements Sink<T> {
  private readonly rows = new KeyMap<K, Row<K, T>>();
  /** When to look at each row again. A record only moves `expiresAt`, and leaves this alone. */
  private readonly checks = new TimerHeap<Row<K, T>>();
  private readonly alarm: Alarm;

  constructor(
    private readonly spec: TableSpec<K, T>,
    out: Sink<ReadonlyMap<K, T>>,
    task: Task,
  ) {
    super(out, spec.requestFrame, task);
    this.alarm = new Alarm(spec.scheduler, task, (now) => this.expire(now));
    task.gauge('keys', () => this.rows.size);
    task.keep<never, readonly [value: T, expiresAt: number]>({
      kind: spec.ttl === undefined ? 'latest' : 'latest, expiring',
      saveKeys: () =>
        Array.from(this.rows.values(), (row) => [row.key, [row.value, row.expiresAt]]),
      restoreKeys: (saved) => {
        for (const [key, [value, expiresAt]] of saved)
          this.insert({ key: key as K, value, expiresAt });
        if (saved.length > 0) this.markRestored();
      },
    });
  }

  record(value: T): void {
    const { keyOf, ttl, scheduler } = this.spec;
    const key = keyOf(value);
    checkMapKey(NAME, key);
    const expiresAt = ttl === undefined ? Infinity : scheduler.now() + ttl;
    const row = this.rows.get(key);
    if (row === undefined) {
      this.insert({ key, value, expiresAt });
    } else {
      row.value = value;
      row.expiresAt = expiresAt;
    }
    this.markChanged();
  }

  override end(): void {
    super.end();
    this.alarm.cancel();
  }

  protected snapshot(): ReadonlyMap<K, T> {
    // A browser delays the timers of a hidden tab, so the first frame can come before the alarm.
    if (this.alarm.isSet) this.expire(this.spec.scheduler.now());
    const table = new Map<K, T>();
    for (const { key, value } of this.rows.values()) table.set(key, value);
    return table;
  }

  private insert(row: Row<K, T>): void {
    this.rows.set(row.key, row);
    if (row.expiresAt === Infinity) return;
    this.checks.add(row, row.expiresAt);
    this.alarm.set(this.checks.firstTime);
  }

  private expire(now: number): void {
    const { checks, rows } = this;
    while (checks.firstTime <= now) {
      const row = checks.first.owner;
      checks.delete(checks.first);
      if (row.expiresAt > now) {
        checks.add(row, row.expiresAt);
      } else {
        rows.delete(row.key);
        this.markChanged();
      }
    }
    this.alarm.set(rows.size > 0 ? checks.firstTime : Infinity);
  }
}
