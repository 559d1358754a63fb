import { isObservable, Subscription, type Observable } from 'rxjs';
import type { Snapshot } from '../../checkpoints/Checkpoint';
import { ClassRegistry, type Classes } from '../../checkpoints/ClassRegistry';
import { OperatorIds } from '../../checkpoints/OperatorIds';
import { StateKeeper } from '../../checkpoints/StateKeeper';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { Hub } from '../../engine/Hub';
import { Latch } from '../../engine/Latch';
import { Multicast } from '../../engine/Multicast';
import type { OperatorState } from '../../engine/OperatorState';
import type { Sink } from '../../engine/Sink';
import { chain, Stream } from '../../engine/Stream';
import type { SubtaskInfo } from '../../engine/StreamNode';
import type { Supervisor } from '../../engine/Supervisor';
import { createContext, Task, type TaskContext } from '../../engine/Task';
import { SubtaskStream, type Subtask } from '../../operators/partitioning/Subtask';
import { BatchWriter, readBatch, type Batch } from './Batch';
import { toFailure, type Failure } from './Failure';
import { mergeSnapshots } from './snapshots';

const DEFAULT_BATCH_SIZE = 1024;

/**
 * A part of a pipeline. Input `i` is channel `i` of the batches that go in, and output `i` is
 * channel `i` of those that come out. A side output is one more output, from `getSideOutput`.
 */
export type Stage = (
  ...inputs: Subtask<unknown>[]
) => Observable<unknown> | readonly Observable<unknown>[];

export interface StageOptions {
  /** The runner, as errors name it. */
  readonly name: string;
  readonly subtask: SubtaskInfo;
  readonly inputs: readonly { readonly hasEventTime: boolean }[];
  /** The most elements in a batch of output. */
  readonly batchSize?: number;
  /** Without these the stage takes no snapshots, and so may hold any RxJS operator. */
  readonly checkpoints?: StageCheckpoints;
  readonly supervisors?: readonly Supervisor[];
  /** Held while a record waits for an asynchronous call. */
  readonly inFlight?: Latch;
  readonly onOutput: (batch: Batch) => void;
  /** Called at most once, after the output that came before the error. The stage has closed. */
  readonly onFailure: (failure: Failure) => void;
}

export interface StageCheckpoints {
  /** Whether records reach the subtask that owns their key's group. Rescaling keys needs it. */
  readonly isRoutedByKey: boolean;
  /** This subtask's own snapshot or, at another parallelism, those of all earlier subtasks. */
  readonly restore?: readonly Snapshot[];
  readonly discard?: readonly string[];
  readonly classes?: Classes;
}

/** Runs one subtask of a stage, and knows nothing of how batches travel to and from it. */
export class StageHost {
  /** Held while a buffer in the stage is full, or `congestion` is held. Push nothing meanwhile. */
  readonly backpressure: Latch;
  /** For the transport to hold while it has no room for output. */
  readonly congestion = new Latch();
  /** The stage's outputs, once it has started. */
  outputs: readonly Observable<unknown>[] = [];
  private readonly lifetime = new Subscription();
  private readonly hub = new Hub(createContext());
  private readonly inputs: readonly Multicast<unknown>[];
  private readonly writer: BatchWriter;
  private keeper: StateKeeper | undefined;
  private hasFailed = false;

  constructor(
    private readonly stage: Stage,
    private readonly options: StageOptions,
  ) {
    this.backpressure = this.hub.task.context.backpressure;
    this.inputs = options.inputs.map(() => new Multicast(this.hub));
    this.writer = new BatchWriter(options.batchSize ?? DEFAULT_BATCH_SIZE, options.onOutput);
  }

  /** Creates the operators, restores their state, and starts any sources among them. */
  start(): void {
    this.attempt(() => {
      this.outputs = this.build();
      const sources: (() => void)[] = [];
      let hasStarted = false;
      const starter: Supervisor = {
        onSource: (source, task) => {
          const start = (): void => void (task.isClosed || task.attempt(() => source.start()));
          if (hasStarted) start();
          else sources.push(start);
        },
      };
      this.keeper = this.createKeeper();
      const keeping = this.keeper ? [this.keeper, starter] : [];
      this.connect([...(this.options.supervisors ?? []), ...keeping]);
      if (this.lifetime.closed) return;
      this.keeper?.seal();
      hasStarted = true;
      for (const start of sources) start();
    });
  }

  /** Handles a batch of input, and hands back the output that it causes at once. */
  push(batch: Batch): void {
    this.attempt(() => readBatch(batch, this.inputs));
  }

  /**
   * Answers a barrier: hands back all output so far, and copies the state. Keyed state is listed
   * with each key's group. Gives `undefined` if the stage has failed.
   */
  snapshot(): Snapshot | undefined {
    return this.attempt(() => this.keeper!.save());
  }

  /** Call it right after `snapshot`. Resolves when sinks in the stage have flushed, or it failed. */
  prepare(checkpointId: number): Promise<void> {
    return this.tellStates((state) => state.prepare?.(checkpointId));
  }

  /** Tells sinks in the stage that the checkpoint is stored. */
  commit(checkpointId: number): Promise<void> {
    return this.tellStates((state) => state.commit?.(checkpointId));
  }

  /** Closes the operators. Their state can still be saved and committed. */
  stop(): void {
    this.attempt(() => this.lifetime.unsubscribe());
  }

  /** Stops the stage, if it still runs, and frees what it holds. */
  close(): Promise<void> {
    this.stop();
    return this.tellStates((state) => state.dispose?.());
  }

  private build(): readonly Observable<unknown>[] {
    const { name, inputs, subtask } = this.options;
    const streams = inputs.map(({ hasEventTime }, index) => {
      const description = { name: 'input', inputs: [], hasEventTime };
      return new SubtaskStream(description, subtask, (out, task) =>
        this.inputs[index].join(out, task),
      );
    });
    const result = this.stage(...streams);
    const outputs = [result].flat();
    if (outputs.every(isObservable)) return outputs;
    const message = `the operator gave ${show(result)}. It must return an Observable.`;
    throw new DataStreamError('INVALID_RESULT', name, message);
  }

  private createKeeper(): StateKeeper | undefined {
    const { name, checkpoints } = this.options;
    if (!checkpoints) return undefined;
    const { restore, discard = [], classes } = checkpoints;
    const saved = restore && { snapshot: mergeSnapshots(restore), discard };
    return new StateKeeper(new OperatorIds([]), new ClassRegistry(name, classes), saved);
  }

  private connect(supervisors: readonly Supervisor[]): void {
    const context: TaskContext = {
      ...createContext(),
      supervisors,
      inFlight: this.options.inFlight,
    };
    // Stands for the partitioner on the far side, so that the keeper sees what it would in one thread.
    const name = this.options.checkpoints?.isRoutedByKey ? 'partitionByKey' : 'stage';
    const root = new Stream<unknown>({ name, inputs: [], uid: 'stage' }, () =>
      this.outputs.forEach((output, channel) => this.connectOutput(output, channel, context)),
    );
    context.wiring.together(() => chain(root, this.writer.sink(0), this.createTask(context)));
  }

  private connectOutput(output: Observable<unknown>, channel: number, context: TaskContext): void {
    const task = this.createTask({ ...context, backpressure: new Latch() });
    task.onClose(this.congestion.propagateTo(task.context.backpressure));
    const sink = this.writer.sink(channel);
    const end = (): void => {
      task.close();
      sink.end();
    };
    chain(output, { ...sink, end } satisfies Sink<unknown>, task);
  }

  private createTask(context: TaskContext): Task {
    const lifetime = new Subscription();
    this.lifetime.add(lifetime);
    return new Task(lifetime, this.fail, context);
  }

  private async tellStates(tell: (state: OperatorState) => unknown): Promise<void> {
    const calls = (this.keeper?.states ?? []).map(async (state) => tell(state));
    for (const result of await Promise.allSettled(calls)) {
      if (result.status === 'rejected') this.fail(result.reason);
    }
  }

  private attempt<T>(action: () => T): T | undefined {
    if (this.hasFailed) return undefined;
    try {
      const result = action();
      this.writer.flush();
      return result;
    } catch (error) {
      return void this.fail(error);
    }
  }

  private readonly fail = (error: unknown): void => {
    if (this.hasFailed) return;
    this.hasFailed = true;
    this.writer.flush();
    try {
      this.lifetime.unsubscribe();
    } catch {
      // The first error is the one to report.
    }
    this.options.onFailure(toFailure(error));
  };
}
