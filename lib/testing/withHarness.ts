import { Subject, Subscription, type Observable } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { checkFunction, checkObservable, invalidArgument } from '../engine/arguments';
import { checkSideOutput, tagIdOf, type OutputTag } from '../engine/OutputTag';
import type { Sink } from '../engine/Sink';
import type { Supervisor } from '../engine/Supervisor';
import { createContext, Task, type Gauge } from '../engine/Task';
import { fromStreamElements } from '../operators/time/fromStreamElements';
import { nonNegativeMillis, type Duration } from '../time/Duration';
import { record, watermark, type RecordElement, type StreamElement } from '../time/StreamElement';
import { tapStream } from './tapStream';

const NAME = 'withHarness';

/** One input of a pipeline under test. Each step throws if it makes the pipeline fail. */
export interface HarnessInput<T> {
  record(value: T, timestamp?: number): void;
  watermark(timestamp: number): void;
  idle(): void;
  active(): void;
  complete(): void;
}

/** Drives a pipeline one step at a time. It is itself the first input. */
export interface Harness<A, B, R> extends HarnessInput<A> {
  readonly second: HarnessInput<B>;
  /** Moves processing time, which starts at 0, and runs the timers on the way. */
  advanceClock(by: Duration): void;
  /** The records, watermarks and statuses since this or `takeValues` was last called. */
  takeOutput(): StreamElement<R>[];
  /** Like `takeOutput`, but only the values of the records. */
  takeValues(): R[];
  /** The records of a side output of the last operator, since they were last taken. */
  takeSideOutput<S>(tag: OutputTag<S>): RecordElement<S>[];
  /** How many keys hold state or timers, over all operators. */
  readonly keys: number;
  readonly timers: number;
  readonly isComplete: boolean;
}

/**
 * Runs `test` with a harness around `pipeline`, on a virtual clock that RxJS's operators and ours
 * use without being told. The test must be synchronous.
 *
 * @example
 * withHarness((input: Observable<number>) => input.pipe(windowAll(tumbling(10)), sum(0)), (h) => {
 *   h.record(5, 1);
 *   h.watermark(9);
 *   expect(h.takeValues()).toEqual([5]);
 * });
 */
export function withHarness<A, B, R, Result = void>(
  pipeline: (first: Observable<A>, second: Observable<B>) => Observable<R>,
  test: (harness: Harness<A, B, R>) => Result,
): Result {
  checkFunction(NAME, 'the pipeline', pipeline);
  checkFunction(NAME, 'the test', test);
  const scheduler = new TestScheduler(() => {});
  return scheduler.run(() => {
    const harness = new StepHarness<A, B, R>(scheduler);
    try {
      harness.start(pipeline);
      const result = test(harness);
      if (result instanceof Promise) throw invalidArgument(NAME, 'the test', 'synchronous', test);
      return result;
    } finally {
      harness.stop();
    }
  });
}

class Input<T> implements HarnessInput<T> {
  readonly elements = new Subject<StreamElement<T>>();

  constructor(private readonly afterStep: () => void) {}

  record(value: T, timestamp?: number): void {
    this.push(record(value, timestamp));
  }

  watermark(timestamp: number): void {
    this.push(watermark(timestamp));
  }

  idle(): void {
    this.push({ kind: 'idle' });
  }

  active(): void {
    this.push({ kind: 'active' });
  }

  complete(): void {
    this.elements.complete();
    this.afterStep();
  }

  private push(element: StreamElement<T>): void {
    this.elements.next(element);
    this.afterStep();
  }
}

class StepHarness<A, B, R> extends Input<A> implements Harness<A, B, R> {
  readonly second = new Input<B>(() => this.rethrow());
  isComplete = false;
  private result!: Observable<R>;
  private readonly output: StreamElement<R>[] = [];
  private sideOutputs: { tagId: string; element: RecordElement<unknown> }[] = [];
  private readonly errors: unknown[] = [];
  private readonly gauges = new GaugeTotals();
  private readonly task = new Task(new Subscription(), (error) => this.errors.push(error), {
    ...createContext(),
    supervisors: [this.gauges],
  });

  constructor(private readonly scheduler: TestScheduler) {
    super(() => this.rethrow());
  }

  get keys(): number {
    return this.gauges.total('keys');
  }

  get timers(): number {
    return this.gauges.total('timers');
  }

  start(pipeline: (first: Observable<A>, second: Observable<B>) => Observable<R>): void {
    const result = pipeline(
      this.elements.pipe(fromStreamElements()),
      this.second.elements.pipe(fromStreamElements()),
    );
    checkObservable(NAME, "the pipeline's result", result);
    this.result = result;
    const sink: Sink<R> = {
      record: (value, timestamp) => this.output.push(record(value, timestamp)),
      sideOutput: (tagId, value, timestamp) =>
        this.sideOutputs.push({ tagId, element: record(value, timestamp) }),
      watermark: (time) => this.output.push(watermark(time)),
      idle: (isIdle) => this.output.push({ kind: isIdle ? 'idle' : 'active' }),
      end: () => {
        this.isComplete = true;
        this.task.close();
      },
    };
    tapStream(result, sink, this.task);
    this.rethrow();
  }

  stop(): void {
    this.task.close();
  }

  advanceClock(by: Duration): void {
    const { scheduler } = this;
    scheduler.maxFrames = scheduler.now() + nonNegativeMillis(NAME, 'the step', by);
    scheduler.flush();
    scheduler.frame = scheduler.maxFrames;
    this.rethrow();
  }

  takeOutput(): StreamElement<R>[] {
    return this.output.splice(0);
  }

  takeValues(): R[] {
    return this.takeOutput().flatMap((element) =>
      element.kind === 'record' ? [element.value] : [],
    );
  }

  takeSideOutput<S>(tag: OutputTag<S>): RecordElement<S>[] {
    const wanted = tagIdOf(NAME, tag);
    checkSideOutput(NAME, this.result, wanted);
    const taken = this.sideOutputs.filter(({ tagId }) => tagId === wanted);
    this.sideOutputs = this.sideOutputs.filter(({ tagId }) => tagId !== wanted);
    return taken.map(({ element }) => element as RecordElement<S>);
  }

  private rethrow(): void {
    if (this.errors.length > 0) throw this.errors.shift();
  }
}

class GaugeTotals implements Supervisor {
  private readonly gauges: { gauge: Gauge; read: () => number; task: Task }[] = [];

  onGauge(gauge: Gauge, read: () => number, task: Task): void {
    this.gauges.push({ gauge, read, task });
  }

  total(wanted: Gauge): number {
    const live = this.gauges.filter(({ gauge, task }) => gauge === wanted && !task.isClosed);
    return live.reduce((total, { read }) => total + read(), 0);
  }
}
