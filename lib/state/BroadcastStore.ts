import { invalidArgument } from '../engine/arguments';
import { DataStreamError } from '../engine/DataStreamError';
import type { OperatorState } from '../engine/OperatorState';
import type { BroadcastStateDescriptor } from './broadcastState';
import { MapHandle, type MapData, type MapSlot } from './MapHandle';
import type { MapState } from './mapState';
import { mapForm } from './storedForms';

type SavedMaps = readonly (readonly [name: string, entries: ReturnType<typeof mapForm.contents>])[];

/** The broadcast states of one running operator. */
export class BroadcastStore implements OperatorState<SavedMaps> {
  readonly kind = 'broadcast state';
  /** Set while a broadcast record is handled. */
  isWritable = false;
  /** The maps that are not empty, by name. */
  readonly maps = new Map<string, MapData<unknown, unknown>>();
  private readonly handles = new Map<string, MapState<unknown, unknown>>();

  constructor(private readonly operator: string) {}

  getState<K, V>(descriptor: BroadcastStateDescriptor<K, V>): MapState<K, V> {
    if (descriptor?.kind !== 'broadcastState') {
      const expected = 'made by broadcastState(name)';
      throw invalidArgument(this.operator, 'a broadcast state', expected, descriptor);
    }
    return (this.handles.get(descriptor.name) ?? this.open(descriptor.name)) as MapState<K, V>;
  }

  checkWritable(): void {
    if (this.isWritable) return;
    const message = 'broadcast state is read-only here. Write it in processBroadcastElement.';
    throw new DataStreamError('INVALID_STATE', this.operator, message);
  }

  save(): SavedMaps {
    return [...this.maps].map(([name, data]) => [name, mapForm.contents(data)]);
  }

  restore(saved: SavedMaps): void {
    for (const [name, entries] of saved) this.maps.set(name, mapForm.restore(entries));
  }

  /** Every subtask has seen the same broadcast records. */
  redistribute([first]: readonly SavedMaps[]): SavedMaps {
    return first;
  }

  private open(name: string): MapState<unknown, unknown> {
    const handle = new BroadcastHandle(this, {
      operator: this.operator,
      expires: false,
      updatesOnRead: false,
      deadline: Infinity,
      read: () => this.maps.get(name),
      create: (data) => (this.maps.set(name, data), data),
      clear: () => this.maps.delete(name),
    });
    this.handles.set(name, handle);
    return handle;
  }
}

class BroadcastHandle extends MapHandle<unknown, unknown> {
  constructor(
    private readonly store: BroadcastStore,
    slot: MapSlot<unknown, unknown>,
  ) {
    super(slot);
  }

  override put(key: unknown, value: unknown): void {
    this.store.checkWritable();
    super.put(key, value);
  }

  override remove(key: unknown): void {
    this.store.checkWritable();
    super.remove(key);
  }

  override clear(): void {
    this.store.checkWritable();
    super.clear();
  }
}
