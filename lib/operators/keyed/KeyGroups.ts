import type { GroupedObservable, Observable } from 'rxjs';
import type { Hub } from '../../engine/Hub';
import { Multicast } from '../../engine/Multicast';
import type { KeyedSink, Sink, Timestamp } from '../../engine/Sink';
import { Stream } from '../../engine/Stream';
import type { Scope } from '../../records/Scope';
import { KeyMap } from '../../state/KeyMap';

/** The records of one key. It is the `GroupedObservable` that `groupBy` would give. */
export interface KeyGroup<K, T> extends GroupedObservable<K, T>, Scope<T, { readonly key: K }> {}

/** Sends each key's records to an inner stream of its own, and each new inner stream to `outer`. */
export class KeyGroups<K, T> implements KeyedSink<K, T> {
  private readonly groups = new KeyMap<K, Multicast<T>>();
  /** The groups that one of our operators reads. Only these are told of watermarks. */
  private readonly timedGroups = new Set<Multicast<T>>();
  private currentWatermark = -Infinity;

  constructor(
    private readonly source: Observable<unknown>,
    private readonly hub: Hub,
    private readonly outer: Sink<KeyGroup<K, T>>,
  ) {
    hub.task.gauge('keys', () => this.groups.size);
  }

  record(value: T, timestamp: Timestamp, key: K): void {
    const group = this.groups.get(key) ?? this.open(key, timestamp);
    this.outer.innerRecord?.(timestamp);
    group.record(value, timestamp);
    this.outer.innerRecord?.(undefined);
  }

  watermark(time: number): void {
    this.currentWatermark = time;
    for (const group of this.timedGroups) group.watermark(time);
    this.outer.watermark(time);
  }

  idle(isIdle: boolean): void {
    for (const group of this.timedGroups) group.idle(isIdle);
    this.outer.idle(isIdle);
  }

  end(): void {
    for (const group of this.groups.values()) group.end();
    this.outer.end();
  }

  /** Completes a key's group. The key's next record opens a new one. */
  close(key: K): void {
    const group = this.groups.get(key)!;
    this.groups.delete(key);
    this.timedGroups.delete(group);
    group.end();
  }

  private open(key: K, timestamp: Timestamp): Multicast<T> {
    const group = new Multicast<T>(this.hub);
    this.groups.set(key, group);
    const stream = new Stream<T>({ name: 'keyGroup', inputs: [this.source] }, (out, task) => {
      if (
        !out.ignoresWatermarks &&
        !this.timedGroups.has(group) &&
        this.groups.get(key) === group
      ) {
        this.timedGroups.add(group);
        group.watermark(this.currentWatermark);
      }
      group.join(out, task);
    });
    this.outer.record(Object.assign(stream, { key }) as unknown as KeyGroup<K, T>, timestamp);
    return group;
  }
}
