import { asyncScheduler } from 'rxjs';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { KeyMap } from '../../state/KeyMap';
import { Timers, type TimerTarget } from '../../time/Timers';
import { missingTimestamp } from '../../time/timestamps';
import type { TwoInputSink } from '../multiInput/ConnectedStream';
import { Buffers, buffersState } from './Buffers';
import { first, forEachBetween, insert, leaf, removeFirst } from './timeTree';
import type { TimeNode } from './timeTree';

/** The checked arguments for one input of an interval join. */
export interface IntervalSide<K, T> {
  readonly name: 'left' | 'right';
  readonly keyOf: (value: T) => K;
  /** A record's partners are from `lower` to `upper` milliseconds after it, both included. */
  readonly lower: number;
  readonly upper: number;
  readonly isOuter: boolean;
  readonly lateTagId: string | undefined;
  readonly onLate: ((value: T) => void) | undefined;
}

/** Flink's interval join, with outer forms. */
export class IntervalJoinOperator<K, L, R>
  extends Relay<Sink<unknown>>
  implements TwoInputSink<L, R>, TimerTarget<Buffers<K>>
{
  private readonly buffers = new KeyMap<K, Buffers<K>>();
  private readonly timers: Timers<Buffers<K>>;
  private sentWatermark: number;
  private lateRecords = 0;

  constructor(
    private readonly left: IntervalSide<K, L>,
    private readonly right: IntervalSide<K, R>,
    out: Sink<unknown>,
    private readonly task: Task,
  ) {
    super(out);
    this.timers = new Timers(this, asyncScheduler, task);
    task.gauge('keys', () => this.buffers.size);
    task.gauge('lateRecords', () => this.lateRecords);
    task.keep(this.timers);
    task.keep(buffersState(`interval ${left.lower}/${left.upper}`, this.buffers, this.timers));
    this.sentWatermark = this.timers.currentWatermark;
  }

  record1(value: L, timestamp: Timestamp): void {
    this.add(this.left, value, timestamp);
  }

  record2(value: R, timestamp: Timestamp): void {
    this.add(this.right, value, timestamp);
  }

  override watermark(time: number): void {
    this.timers.advanceWatermark(time);
    this.sentWatermark = this.timers.currentWatermark;
    this.out.watermark(time);
  }

  override end(): void {
    this.timers.advanceWatermark(Infinity);
    this.out.end();
  }

  onTimer(buffers: Buffers<K>, time: number): void {
    this.expire(this.left, buffers, time);
    this.expire(this.right, buffers, time);
    if (!buffers.hasTimers) this.buffers.delete(buffers.key);
  }

  private add<T>(side: IntervalSide<K, T>, value: T, timestamp: Timestamp): void {
    const key = side.keyOf(value);
    if (timestamp === undefined) throw missingTimestamp('intervalJoin', value);
    // Strictly, unlike in a window.
    if (timestamp < this.sentWatermark) return this.divert(side, value, timestamp);

    let buffers = this.buffers.get(key);
    if (!buffers) this.buffers.set(key, (buffers = new Buffers(key)));
    const node = leaf<unknown>(value, timestamp);
    buffers[side.name] = insert(buffers[side.name], node);
    this.timers.add('event', buffers, expiryOf(side, node));

    const others = side.name === 'left' ? buffers.right : buffers.left;
    forEachBetween(others, timestamp + side.lower, timestamp + side.upper, (partner) => {
      node.isMatched = partner.isMatched = true;
      this.emit(key, side, node, partner, Math.max(timestamp, partner.timestamp));
    });
  }

  private expire<T>(side: IntervalSide<K, T>, buffers: Buffers<K>, time: number): void {
    for (let tree = buffers[side.name]; tree; tree = buffers[side.name]) {
      const node = first(tree);
      if (expiryOf(side, node) > time) return;
      buffers[side.name] = removeFirst(tree);
      if (!side.isOuter || node.isMatched) continue;
      // A record that arrived exactly at the watermark can expire there too.
      const timestamp = time > this.sentWatermark ? time : this.sentWatermark + 1;
      this.emit(buffers.key, side, node, undefined, timestamp);
    }
  }

  private emit<T>(
    key: K,
    side: IntervalSide<K, T>,
    node: TimeNode<unknown>,
    partner: TimeNode<unknown> | undefined,
    timestamp: number,
  ): void {
    if (this.task.isClosed) return;
    const left = side.name === 'left' ? node : partner;
    const right = side.name === 'left' ? partner : node;
    const joined = {
      key,
      left: left?.value,
      right: right?.value,
      leftTimestamp: left?.timestamp,
      rightTimestamp: right?.timestamp,
    };
    this.out.record(joined, timestamp);
  }

  private divert<T>({ onLate, lateTagId }: IntervalSide<K, T>, value: T, timestamp: number): void {
    this.lateRecords++;
    onLate?.(value);
    if (lateTagId !== undefined) this.out.sideOutput?.(lateTagId, value, timestamp);
  }
}

function expiryOf({ upper }: { upper: number }, { timestamp }: TimeNode<unknown>): number {
  return timestamp + Math.max(upper, 0);
}
