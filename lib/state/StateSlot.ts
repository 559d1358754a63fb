import type { Timestamp } from '../engine/Sink';
import { Lease, type Prune } from './Expiry';
import type { StoreRegistry } from './KeyedStore';

/** Where one named state keeps its data `D`, for whichever key is current. */
export class StateSlot<D extends object> {
  readonly expires: boolean = false;
  readonly updatesOnRead: boolean = false;

  constructor(
    protected readonly registry: StoreRegistry,
    readonly index: number,
  ) {}

  get operator(): string {
    return this.registry.operator;
  }

  /** The timestamp of the record or timer that is being handled. */
  get timestamp(): Timestamp {
    return this.registry.store().timestamp;
  }

  /** When data that is written just after a `read` expires. */
  get deadline(): number {
    return Infinity;
  }

  read(): D | undefined {
    return this.registry.store().entry?.states[this.index] as D | undefined;
  }

  /** Stores `data`, after `read` found none. */
  create(data: D): D {
    this.registry.store().insert(this.index, data);
    return data;
  }

  clear(): void {
    const store = this.registry.store();
    if (store.entry !== undefined) store.remove(store.entry, this.index);
  }
}

/** The slot of a state that has a time to live. `read` never finds anything that has expired. */
export class ExpiringSlot<D extends object> extends StateSlot<D> {
  override readonly expires = true;

  constructor(
    registry: StoreRegistry,
    index: number,
    private readonly ttl: number,
    override readonly updatesOnRead: boolean,
    readonly prune: Prune<D>,
  ) {
    super(registry, index);
  }

  override get deadline(): number {
    return this.registry.store().expiry.now + this.ttl;
  }

  override read(): D | undefined {
    this.registry.store().expiry.catchUp();
    return this.lease()?.data;
  }

  override create(data: D): D {
    const store = this.registry.store();
    const lease = new Lease(data, store.ownEntry(), this);
    store.insert(this.index, lease);
    store.expiry.watch(lease, this.deadline);
    return data;
  }

  override clear(): void {
    const lease = this.lease();
    if (lease !== undefined) this.registry.store().expiry.forget(lease);
    super.clear();
  }

  private lease(): Lease<D> | undefined {
    return super.read() as Lease<D> | undefined;
  }
}
