import { stateKindOf } from '../../aggregators/Aggregator';
import { Relay, type KeyedSink, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyMap } from '../../state/KeyMap';
import type { TimeWindow } from '../TimeWindow';
import type { WindowFunction } from '../WindowFunction';
import type { Periods } from './Periods';
import { SliceQueue, type SavedSlices } from './SliceQueue';

type SavedKey = readonly [count: number, slices: SavedSlices];

class CountedKey<K> extends SliceQueue {
  /** How many records the key has had, which is the position of the next. */
  count = 0;

  constructor(readonly key: K) {
    super();
  }
}

/** Sliding count windows on shared slices. A record's position is its number within its key. */
export class SlicedCountWindowOperator<K, T> extends Relay<Sink<never>> implements KeyedSink<K, T> {
  private readonly window = { start: -Infinity, end: Infinity };
  private readonly keys = new KeyMap<K, CountedKey<K>>();

  constructor(
    private readonly periods: Periods,
    private readonly fn: WindowFunction<K, T, TimeWindow>,
    task: Task,
  ) {
    super(fn.out);
    task.gauge('keys', () => this.keys.size);
    task.keep<never, SavedKey>({
      kind: `count slices ${periods.size}/${periods.slide}, ${stateKindOf(fn.aggregator)}`,
      saveKeys: () => this.saveKeys(),
      freshDepth: 2,
      restoreKeys: (saved) => saved.forEach(([key, state]) => this.restoreKey(key as K, state)),
    });
  }

  record(value: T, timestamp: Timestamp, key: K): void {
    const { aggregator } = this.fn;
    let state = this.keys.get(key);
    if (state === undefined) this.keys.set(key, (state = new CountedKey(key)));
    const position = state.count++;
    let slice = state.last;
    if (slice === undefined || position >= slice.end) {
      slice = {
        firstArrival: position,
        accumulator: aggregator.createAccumulator(),
        start: position,
        end: this.periods.sliceEnd(position),
        suffix: undefined,
      };
      state.insert(slice);
    }
    slice.accumulator = aggregator.add(value, slice.accumulator, timestamp);
    if (state.count % this.periods.slide === 0) this.fire(state);
  }

  private *saveKeys(): Iterable<[K, SavedKey]> {
    for (const state of this.keys.values()) yield [state.key, [state.count, state.save()]];
  }

  private restoreKey(key: K, [count, slices]: SavedKey): void {
    const state = new CountedKey(key);
    state.count = count;
    state.restore(slices, this.periods);
    this.keys.set(key, state);
  }

  private fire(state: CountedKey<K>): void {
    const { aggregator } = this.fn;
    const start = state.count - this.periods.size;
    const { accumulator } = state.slideTo(start, state.count, aggregator)!;
    state.dropBefore(start + this.periods.slide);
    const label = { key: state.key, window: this.window, firing: 'onTime' } as const;
    this.fn.emit(aggregator.getResult(accumulator), label, Infinity);
  }
}
