import { Subscription, type Observable } from 'rxjs';
import { Latch } from '../engine/Latch';
import type { Sink } from '../engine/Sink';
import { chain } from '../engine/Stream';
import type { StreamNode } from '../engine/StreamNode';
import type { Supervisor } from '../engine/Supervisor';
import { Task, type SourceControl, type TaskContext } from '../engine/Task';
import { Wiring } from '../engine/Wiring';

/** The running operators of a job. Their sources start, pause and stop when they are told to. */
export class JobRun implements Supervisor {
  readonly lifetime = new Subscription();
  private readonly pause = new Latch();
  private readonly tasks = new Set<Task>();
  private readonly sources: (readonly [SourceControl, Task])[] = [];
  private hasRxjsOperators = false;
  private hasStarted = false;
  private hasStopped = false;

  constructor(
    private readonly context: TaskContext,
    private readonly onError: (error: unknown) => void,
  ) {
    this.lifetime.add(context.backpressure.propagateTo(this.pause));
  }

  /** Whether a record may be on its way, further up the call stack. RxJS does not tell. */
  get mayBeBusy(): boolean {
    return this.hasRxjsOperators || [...this.tasks].some((task) => task.isBusy);
  }

  /** Creates the operators of each stream, and feeds it into `sink`. */
  connect<T>(streams: readonly Observable<T>[], sink: Sink<T>, keeper: Supervisor): void {
    const wiring = new Wiring();
    const supervisors = [...this.context.supervisors, keeper, this];
    wiring.together(() => {
      for (const stream of streams) {
        const backpressure = new Latch();
        const lifetime = new Subscription();
        this.lifetime.add(lifetime);
        lifetime.add(this.pause.propagateTo(backpressure));
        const context = { ...this.context, wiring, backpressure, supervisors };
        chain(stream, sink, new Task(lifetime, this.onError, context));
      }
    });
  }

  startSources(): void {
    this.hasStarted = true;
    for (const [source, task] of [...this.sources]) this.startSource(source, task);
  }

  /** Makes the sources that can wait do so, until the result is unsubscribed. */
  pauseSources(): Subscription {
    return this.pause.hold();
  }

  /** Lets no more input in. The operators stay as they are. */
  stopSources(): void {
    this.hasStopped = true;
    this.pause.hold();
    for (const [source, task] of this.sources) task.attempt(() => source.stop?.());
  }

  onOpen<T>(node: StreamNode, out: Sink<T>): Sink<T> {
    this.hasRxjsOperators ||= node.name === 'rxjs';
    return out;
  }

  onChain<T>(_source: Observable<T>, sink: Sink<T>, task: Task): Sink<T> {
    this.tasks.add(task);
    return sink;
  }

  onKeep(_state: unknown, task: Task): void {
    this.tasks.add(task);
  }

  onSource(source: SourceControl, task: Task): void {
    this.tasks.add(task);
    this.sources.push([source, task]);
    if (this.hasStarted) this.startSource(source, task);
  }

  private startSource(source: SourceControl, task: Task): void {
    if (!this.hasStopped && !task.isClosed) task.attempt(() => source.start());
  }
}
