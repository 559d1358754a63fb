import { stateKindOf, type Aggregator } from '../../aggregators/Aggregator';
import { isEmpty } from '../../aggregators/reducing';
import type { OperatorState } from '../../engine/OperatorState';
import { Relay, type KeyedSink, type Sink, type Timestamp } from '../../engine/Sink';
import { KeyMap } from '../../state/KeyMap';

/** A `scan` per key in one Map: emits the key's aggregate after each of its records. */
export class RollingAggregation<K, T, A, V>
  extends Relay<Sink<unknown>>
  implements KeyedSink<K, T>, OperatorState<never, A>
{
  // Boxed, so that a record costs one look-up and no `set`.
  private readonly states = new KeyMap<K, { readonly key: K; accumulator: A }>();

  constructor(
    out: Sink<unknown>,
    private readonly aggregator: Aggregator<T, A, V>,
    private readonly isLabelled: boolean,
  ) {
    super(out);
  }

  get kind(): string {
    return `rolling ${stateKindOf(this.aggregator)}`;
  }

  get keyCount(): number {
    return this.states.size;
  }

  record(value: T, timestamp: Timestamp, key: K): void {
    const { aggregator, states } = this;
    const state = states.get(key);
    const accumulator = aggregator.add(
      value,
      state ? state.accumulator : aggregator.createAccumulator(),
      timestamp,
    );
    if (isEmpty(accumulator)) states.delete(key);
    else if (state) state.accumulator = accumulator;
    else states.set(key, { key, accumulator });
    const result = aggregator.getResult(accumulator);
    if (!this.isLabelled) return this.out.record(result, timestamp);
    // Equal keys can differ, as 0 and -0 do. A group goes by its first.
    this.out.record({ key: state ? state.key : key, value: result }, timestamp);
  }

  *saveKeys(): Iterable<[K, A]> {
    for (const { key, accumulator } of this.states.values()) yield [key, accumulator];
  }

  restoreKeys(saved: readonly (readonly [unknown, A])[]): void {
    for (const [key, accumulator] of saved as [K, A][]) this.states.set(key, { key, accumulator });
  }
}
