import type { Observable } from 'rxjs';
import { unexpectedElement } from '../../engine/DataStreamError';
import { Hub } from '../../engine/Hub';
import { Multicast } from '../../engine/Multicast';
import { Relay, type KeyedSink, type Sink, type Timestamp } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import type { Task } from '../../engine/Task';
import { chainGroups } from './chainGroups';
import { KeyGroups, type KeyGroup } from './KeyGroups';

/** What `keyBy` returns. Subscribed to, it is `groupBy`. Our keyed operators bypass the groups. */
export class KeyedStream<K, T> extends Stream<KeyGroup<K, T>> {
  constructor(
    private readonly records: Observable<T>,
    private readonly keyOf: (value: T) => K,
  ) {
    super({ name: 'keyBy', inputs: [records], isFusable: true, keysOf: [keyOf] }, (out, task) => {
      // The source lasts while the outer stream or any group has a subscriber, as in `groupBy`.
      const hub = new Hub(task.context);
      const outer = new Multicast<KeyGroup<K, T>>(hub);
      outer.join(out, task);
      this.openKeyed(new KeyGroups(records, hub, outer), hub.task);
    });
  }

  openKeyed(sink: KeyedSink<K, T>, task: Task): void {
    chain(this.records, new KeySelection(sink, this.keyOf), task);
  }
}

export function isKeyedStream<K, T>(source: Observable<unknown>): source is KeyedStream<K, T> {
  return 'openKeyed' in source;
}

/** Feeds a stream of key groups into a keyed operator: fused if it comes straight from `keyBy`. */
export function chainKeyed<K, T>(
  operator: string,
  source: Observable<unknown>,
  sink: KeyedSink<K, T>,
  task: Task,
): void {
  if (isKeyedStream<K, T>(source)) return source.openKeyed(sink, task);
  chainGroups<K, T>(source, sink, task, {
    openGroup: (key) => (value, timestamp) => sink.record(value, timestamp, key),
    onOther(element) {
      throw unexpectedElement(operator, element, `Put keyBy before ${operator}.`);
    },
  });
}

class KeySelection<K, T> extends Relay<KeyedSink<K, T>> implements Sink<T> {
  constructor(
    out: KeyedSink<K, T>,
    private readonly keyOf: (value: T) => K,
  ) {
    super(out);
  }

  record(value: T, timestamp: Timestamp): void {
    this.out.record(value, timestamp, this.keyOf(value));
  }
}
