import type { SchedulerLike } from 'rxjs';
import { stateKindOf, type Aggregator } from '../../aggregators/Aggregator';
import { isEmpty } from '../../aggregators/reducing';
import { checkOptions } from '../../engine/arguments';
import type { OperatorState } from '../../engine/OperatorState';
import { Relay, type KeyedSink, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { ExpiryQueue } from '../../state/ExpiryQueue';
import { Alarm, schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { positiveMillis, type Duration } from '../../time/Duration';

/** The options of an aggregation after `keyBy`. */
export interface RollingOptions extends SchedulerOption {
  /**
   * How long a key is remembered after its latest record, in processing time. Its next record then
   * counts as a first one. By default, for ever. After a window it is an error.
   */
  readonly ttl?: Duration;
}

type SavedKey<A> = readonly [accumulator: A, expiresAt: number];

/** `RollingOptions` that have a `ttl`, checked. */
export interface Lifetime {
  readonly ttl: number;
  readonly scheduler: SchedulerLike;
}

export function lifetimeOf(operator: string, options: RollingOptions): Lifetime | undefined {
  checkOptions(operator, options, ['ttl', 'scheduler']);
  const scheduler = schedulerOf(operator, options);
  if (options.ttl === undefined) return undefined;
  return { ttl: positiveMillis(operator, 'ttl', options.ttl), scheduler };
}

/**
 * A `RollingAggregation` that forgets a key when it has had no record for a while. All keys live
 * equally long, so they expire in order of use, and `sum` need not bundle a timer heap.
 */
export class ExpiringAggregation<K, T, A, V>
  extends Relay<Sink<unknown>>
  implements KeyedSink<K, T>, OperatorState<never, SavedKey<A>>
{
  readonly freshDepth = 1;
  private readonly states = new ExpiryQueue<unknown, A>();
  private readonly alarm: Alarm;

  constructor(
    out: Sink<unknown>,
    private readonly aggregator: Aggregator<T, A, V>,
    private readonly isLabelled: boolean,
    private readonly lifetime: Lifetime,
    task: Task,
  ) {
    super(out);
    this.alarm = new Alarm(lifetime.scheduler, task, (now) => this.expire(now));
    task.gauge('keys', () => this.states.size);
    task.keep(this);
  }

  get kind(): string {
    return `expiring ${stateKindOf(this.aggregator)}`;
  }

  /** `group` tells apart groups that have the same key. */
  record(value: T, timestamp: Timestamp, key: K, group: unknown = key): void {
    const { aggregator, states, alarm } = this;
    const now = this.lifetime.scheduler.now();
    // A busy source can keep the alarm from ringing.
    if (now >= alarm.dueAt) this.expire(now);
    const state = states.get(group);
    const before = state ? state.value : aggregator.createAccumulator();
    const accumulator = aggregator.add(value, before, timestamp);
    const expiresAt = now + this.lifetime.ttl;
    if (isEmpty(accumulator)) states.delete(group);
    else states.renew(group, accumulator, expiresAt);
    alarm.set(states.size > 0 ? Math.min(alarm.dueAt, expiresAt) : Infinity);
    const result = aggregator.getResult(accumulator);
    this.out.record(this.isLabelled ? { key, value: result } : result, timestamp);
  }

  override end(): void {
    this.alarm.cancel();
    this.out.end();
  }

  *saveKeys(): Iterable<[unknown, SavedKey<A>]> {
    for (const { key, value, deadline } of this.states) yield [key, [value, deadline]];
  }

  restoreKeys(saved: readonly (readonly [unknown, SavedKey<A>])[]): void {
    // Keys from several subtasks are not in order, and the ttl may be shorter than it was.
    const latest = this.lifetime.scheduler.now() + this.lifetime.ttl;
    for (const [key, [accumulator, expiresAt]] of [...saved].sort((a, b) => a[1][1] - b[1][1])) {
      this.states.renew(key, accumulator, Math.min(expiresAt, latest));
    }
    this.expire(this.lifetime.scheduler.now());
  }

  private expire(now: number): void {
    for (let first = this.states.first; first; first = this.states.first) {
      if (first.deadline > now) return this.alarm.set(first.deadline);
      this.states.delete(first.key);
    }
    this.alarm.cancel();
  }
}
