import type { Subscription } from 'rxjs';
import { DataStreamError } from '../../engine/DataStreamError';
import type { Latch } from '../../engine/Latch';
import { MAX_BUFFERED } from '../../engine/limits';
import { Queue } from '../../engine/Queue';
import type { Sink, Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { checkNoneWaiting } from '../../state/checkNoneWaiting';
import type { AsyncSpec } from './AsyncSpec';
import { ResultQueue, type SavedInput } from './ResultQueue';
import { Call, RunningCalls } from './RunningCalls';

/** Flink's asynchronous operator: gives records their slots, and makes the input wait for one. */
export class AsyncOperator<T> implements Sink<T> {
  /** Records that came while every slot was taken. */
  private readonly backlog = new Queue<Call<T>>();
  private readonly results: ResultQueue;
  private readonly running: RunningCalls<T>;
  private input: 'open' | 'ended' | 'drained' = 'open';
  private isAdvancing = false;
  private backpressure: Subscription | undefined;
  private inFlight: Subscription | undefined;

  constructor(
    private readonly spec: AsyncSpec<T>,
    private readonly out: Sink<unknown>,
    private readonly task: Task,
  ) {
    this.results = new ResultQueue(spec.isOrdered, out, task);
    this.running = new RunningCalls(spec, task, (call, results) => {
      this.results.finish(call, results);
      this.advance();
    });
    task.onClose(() => this.updateLatches());
    task.keep<SavedInput[], never>({
      kind: 'calls',
      save: () => this.results.save([...this.running.calls, ...this.backlog.toArray()]),
      restore: (saved) => this.restore(saved),
      redistribute(saved) {
        checkNoneWaiting('asyncMap', saved.flat().filter(Array.isArray).length);
        return [];
      },
    });
  }

  record(value: T, timestamp: Timestamp): void {
    if (this.backlog.size >= MAX_BUFFERED) throw tooManyWaiting();
    this.backlog.push(new Call(value, timestamp, this.results.reserve()));
    this.advance();
  }

  watermark(time: number): void {
    this.results.signal(time);
  }

  idle(isIdle: boolean): void {
    this.results.signal(isIdle);
  }

  end(): void {
    this.input = 'ended';
    this.advance();
  }

  private restore(saved: readonly SavedInput[]): void {
    const { backlog, results, task } = this;
    for (const input of saved) {
      if (typeof input !== 'object') results.signal(input);
      else backlog.push(new Call(input[0] as T, input[1], results.reserve()));
    }
    this.updateLatches();
    // New input may have started the calls by then.
    task.startSource({ start: () => task.run(() => backlog.size > 0 && this.advance()) });
  }

  private get isFull(): boolean {
    return this.results.size - this.backlog.size >= this.spec.capacity;
  }

  private advance(): void {
    // Calls that finish at once come back here, and would otherwise recurse through the backlog.
    if (this.isAdvancing) return;
    const { backlog, task } = this;
    this.isAdvancing = true;
    while (backlog.size > 0 && !this.isFull && !task.isClosed) this.running.start(backlog.shift()!);
    if (this.input === 'ended' && backlog.size === 0) {
      this.input = 'drained';
      this.running.hurry();
    }
    this.isAdvancing = false;
    this.updateLatches();
    if (this.input === 'drained' && this.results.size === 0 && !task.isClosed) this.out.end();
  }

  private updateLatches(): void {
    const { context, isClosed } = this.task;
    this.inFlight = holdIf(!isClosed && this.results.size > 0, context.inFlight, this.inFlight);
    this.backpressure = holdIf(!isClosed && this.isFull, context.backpressure, this.backpressure);
  }
}

function holdIf(
  isNeeded: boolean,
  latch: Latch | undefined,
  hold: Subscription | undefined,
): Subscription | undefined {
  if (isNeeded) return hold ?? latch?.hold();
  hold?.unsubscribe();
  return undefined;
}

function tooManyWaiting(): Error {
  const message =
    `more than ${MAX_BUFFERED} records wait for a call. Raise capacity, or use a source that ` +
    'can wait, such as fromCollection.';
  return new DataStreamError('LIMIT_EXCEEDED', 'asyncMap', message);
}
