import type { GroupedObservable, Observable, OperatorFunction, SchedulerLike } from 'rxjs';
import { checkFunction, checkObservable, checkOptions } from '../../engine/arguments';
import { Hub } from '../../engine/Hub';
import { inlet } from '../../engine/Inlet';
import { Relay, type KeyedSink, type Sink, type Timestamp } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import type { Task } from '../../engine/Task';
import { Wiring } from '../../engine/Wiring';
import { KeyMap } from '../../state/KeyMap';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { positiveMillis, type Duration } from '../../time/Duration';
import { TimerOwner } from '../../time/TimerQueue';
import { Timers } from '../../time/Timers';
import { chainKeyed } from './KeyedStream';
import { KeyGroups } from './KeyGroups';

/** The options of `perKey`. */
export interface PerKeyOptions extends SchedulerOption {
  /** Completes and frees a key's stream after this long, by the clock, without a record. */
  readonly ttl?: Duration;
}

type KeyOperator<K, T, R> = (group: GroupedObservable<K, T>) => Observable<R>;

/**
 * Runs any RxJS operator once for each key, and merges the results. Every key is held until the
 * input ends, unless `ttl` is set.
 *
 * @example
 * readings$.pipe(keyBy('id'), perKey(distinctUntilKeyChanged('status'), { ttl: '1h' }));
 */
export function perKey<K, T, R>(
  operator: KeyOperator<K, T, R>,
  options: PerKeyOptions = {},
): OperatorFunction<GroupedObservable<K, T>, R> {
  checkFunction('perKey', 'the operator', operator);
  checkOptions('perKey', options, ['ttl', 'scheduler']);
  const { ttl } = options;
  const timeout = ttl === undefined ? undefined : positiveMillis('perKey', 'ttl', ttl);
  const scheduler = schedulerOf('perKey', options);
  return (source) =>
    new Stream({ name: 'perKey', inputs: [source] }, (out, task) => {
      const hub = new Hub(task.context);
      hub.attach(task);
      const groups = new KeyGroups<K, T>(
        source,
        hub,
        new ResultMerge(inlet(out, task), task, operator),
      );
      const input = timeout ? new IdleExpiry(groups, timeout, scheduler, hub.task) : groups;
      chainKeyed('perKey', source, input, hub.task);
    });
}

/** Applies the operator to each new group, and merges what comes out. */
class ResultMerge<K, T, R> extends Relay<Sink<R>> implements Sink<GroupedObservable<K, T>> {
  private unfinished = 1;
  private timestamp: Timestamp = undefined;

  constructor(
    out: Sink<R>,
    private readonly task: Task,
    private readonly operator: KeyOperator<K, T, R>,
  ) {
    super(out);
  }

  record(group: GroupedObservable<K, T>, openedAt: Timestamp): void {
    this.timestamp = openedAt;
    const results = this.operator(group);
    checkObservable('perKey', "the operator's result", results);
    // Its own wiring, because a fork inside must start now, not when the outer pipeline is wired.
    const keyTask = this.task.child({ wiring: new Wiring() });
    this.unfinished++;
    const merge: Sink<R> = {
      record: (value, timestamp) => this.out.record(value, timestamp ?? this.timestamp),
      watermark() {},
      idle() {},
      end: () => {
        keyTask.close();
        this.end();
      },
      ignoresWatermarks: true,
    };
    chain(results, merge, keyTask);
  }

  innerRecord(timestamp: Timestamp): void {
    this.timestamp = timestamp;
  }

  override end(): void {
    if (--this.unfinished === 0) this.out.end();
  }
}

class ActiveKey<K> extends TimerOwner {
  constructor(
    readonly key: K,
    public lastSeen: number,
  ) {
    super();
  }
}

/** Closes the groups of keys that have gone quiet. */
class IdleExpiry<K, T> extends Relay<KeyGroups<K, T>> implements KeyedSink<K, T> {
  private readonly keys = new KeyMap<K, ActiveKey<K>>();
  private readonly timers: Timers<ActiveKey<K>>;

  constructor(
    groups: KeyGroups<K, T>,
    private readonly timeout: number,
    scheduler: SchedulerLike,
    task: Task,
  ) {
    super(groups);
    this.timers = new Timers(this, scheduler, task);
  }

  record(value: T, timestamp: Timestamp, key: K): void {
    const now = this.timers.scheduler.now();
    this.timers.advanceClock(now);
    let active = this.keys.get(key);
    if (active === undefined) {
      this.keys.set(key, (active = new ActiveKey(key, now)));
      this.timers.add('processing', active, this.lastLiveTime(active));
    }
    active.lastSeen = now;
    this.out.record(value, timestamp, key);
  }

  // A timer is moved when it fires, not on every record.
  onTimer(active: ActiveKey<K>, time: number): void {
    const lastLiveTime = this.lastLiveTime(active);
    if (time < lastLiveTime) return this.timers.add('processing', active, lastLiveTime);
    this.keys.delete(active.key);
    this.out.close(active.key);
  }

  override end(): void {
    this.timers.finish();
    this.out.end();
  }

  private lastLiveTime({ lastSeen }: ActiveKey<K>): number {
    return lastSeen + this.timeout - 1;
  }
}
