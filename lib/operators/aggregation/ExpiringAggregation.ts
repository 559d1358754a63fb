import type { SchedulerLike } from 'rxjs';
import type { Aggregator } from '../../aggregators/Aggregator';
import { checkOptions } from '../../engine/arguments';
import { Relay, type KeyedSink, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyedStore } from '../../state/KeyedStore';
import { StateRegistry } from '../../state/StateRegistry';
import { valueState, type ValueState } from '../../state/valueState';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { positiveMillis, type Duration } from '../../time/Duration';

/** The options of an aggregation after `keyBy`. */
export interface RollingOptions extends SchedulerOption {
  /**
   * How long a key is remembered after its latest record, in processing time. Its next record then
   * counts as a first one. By default, for ever. After a window it is an error.
   */
  readonly ttl?: Duration;
}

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

/** A `RollingAggregation` that forgets a key when it has had no record for a while. */
export class ExpiringAggregation<K, T, A, V>
  extends Relay<Sink<unknown>>
  implements KeyedSink<K, T>
{
  private readonly store: KeyedStore<unknown>;
  private readonly accumulator: ValueState<A>;

  constructor(
    out: Sink<unknown>,
    private readonly aggregator: Aggregator<T, A, V>,
    private readonly isLabelled: boolean,
    { ttl, scheduler }: Lifetime,
    task: Task,
  ) {
    super(out);
    const states = new StateRegistry('aggregate');
    this.store = new KeyedStore(states, scheduler, task);
    this.accumulator = states.getState(valueState<A>('accumulator', { ttl }));
    task.gauge('keys', () => this.store.entries.size);
  }

  /** `group` tells apart groups that have the same key. */
  record(value: T, timestamp: Timestamp, key: K, group: unknown = key): void {
    const { aggregator, store } = this;
    // No `finally`: the registry is this run's own, and an error ends the run.
    store.enter(group, timestamp);
    const before = this.accumulator.value() ?? aggregator.createAccumulator();
    const after = aggregator.add(value, before, timestamp);
    this.accumulator.update(after);
    store.leave();
    const result = aggregator.getResult(after);
    this.out.record(this.isLabelled ? { key, value: result } : result, timestamp);
  }

  override end(): void {
    this.store.expiry.stop();
    this.out.end();
  }
}
