import { Relay, type Sink, type Timestamp } from '../engine/Sink';
import type { Task } from '../engine/Task';

/** One input or the output of an operator, summed over all its running instances. */
export class Port {
  records = 0;
  private readonly edges = new Set<MeteredEdge<never>>();
  private lastWatermark = -Infinity;

  /** The least watermark of the running instances, or the last one seen if none runs. */
  get watermark(): number {
    let least = this.edges.size > 0 ? Infinity : this.lastWatermark;
    for (const edge of this.edges) least = Math.min(least, edge.currentWatermark);
    return least;
  }

  get isIdle(): boolean {
    return this.edges.size > 0 && [...this.edges].every((edge) => edge.isIdle);
  }

  /** Returns `sink` with a meter in front of it, which counts for as long as `task` runs. */
  meter<T>(sink: Sink<T>, task: Task): Sink<T> {
    const edge = new MeteredEdge(sink, this);
    this.edges.add(edge);
    task.onClose(() => {
      this.edges.delete(edge);
      this.lastWatermark = edge.currentWatermark;
    });
    return edge;
  }
}

class MeteredEdge<T> extends Relay<Sink<T>> implements Sink<T> {
  readonly isReentrant: boolean | undefined;
  currentWatermark = -Infinity;
  isIdle = false;

  constructor(
    out: Sink<T>,
    private readonly port: Port,
  ) {
    super(out);
    this.isReentrant = out.isReentrant;
  }

  record(value: T, timestamp: Timestamp): void {
    this.port.records++;
    this.out.record(value, timestamp);
  }

  sideOutput(tagId: string, value: unknown, timestamp: Timestamp): void {
    this.out.sideOutput?.(tagId, value, timestamp);
  }

  innerRecord(timestamp: Timestamp): void {
    this.out.innerRecord?.(timestamp);
  }

  override watermark(time: number): void {
    this.currentWatermark = time;
    this.out.watermark(time);
  }

  override idle(isIdle: boolean): void {
    this.isIdle = isIdle;
    this.out.idle(isIdle);
  }

  override end(): void {
    this.currentWatermark = Infinity;
    this.out.end();
  }
}
