import { Subscription, type Observable, type Observer } from 'rxjs';
import { DataStreamError } from '../engine/DataStreamError';
import type { Sink } from '../engine/Sink';
import { Task, type TaskContext } from '../engine/Task';
import { Alarm } from '../time/Alarm';
import { align } from './align';
import { FORMAT_VERSION, type Checkpoint } from './Checkpoint';
import { CheckpointLog } from './CheckpointLog';
import type { CheckpointSettings } from './CheckpointOptions';
import { runEagerly, waitForAll, type Steps } from './eagerly';
import { JobRun } from './JobRun';
import { OperatorIds } from './OperatorIds';
import { Outlet } from './Outlet';
import { StateKeeper } from './StateKeeper';

type Outcome = Pick<Observer<never>, 'complete' | 'error'>;

/**
 * Runs streams from their newest checkpoint, and decides when to take the next. On one thread a
 * consistent cut needs no barriers: it is any moment at which no record is on its way.
 */
export class Coordinator<T> {
  private readonly run: JobRun;
  private readonly log: CheckpointLog;
  private readonly outlet: Outlet<T>;
  private readonly alarm: Alarm;
  private keeper: StateKeeper | undefined;
  /** Those who wait for the end of the job. */
  private readonly outcomes: Outcome[] = [];
  /** Those who wait for the next checkpoint. */
  private readonly requests: Outcome[] = [];
  private phase: 'starting' | 'running' | 'closing' | 'closed' = 'starting';
  /** Whether the job is being opened, saved or closed. These never overlap. */
  private isWorking = true;
  private isStopping = false;
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly streams: readonly Observable<T>[],
    private readonly settings: CheckpointSettings,
    context: TaskContext,
    out?: Sink<T>,
  ) {
    this.run = new JobRun(context, this.fail);
    this.log = new CheckpointLog(settings);
    let unfinished = streams.length;
    this.outlet = new Outlet(out, settings.registry, () => --unfinished === 0 && this.stop());
    const clock = new Task(this.run.lifetime, this.fail, context);
    this.alarm = new Alarm(settings.scheduler, clock, () => this.request());
  }

  /** `outcome` hears of the end once the last checkpoint is stored and the storage is free. */
  start(outcome: Outcome): void {
    this.outcomes.push(outcome);
    this.work(this.open());
  }

  checkpoint(): Promise<void> {
    return new Promise((complete, error) => this.request({ complete, error }));
  }

  /** Ends the job with a last checkpoint. */
  stop(): void {
    if (this.isStopping) return;
    this.isStopping = true;
    this.outlet.close();
    this.run.stopSources();
    this.advance();
  }

  private readonly fail = (error: unknown): void => {
    this.failure ??= { error };
    this.tearDown();
    this.advance();
  };

  private request(outcome: Outcome = { complete() {}, error() {} }): void {
    if (this.phase === 'closed') return this.report(outcome);
    this.requests.push(outcome);
    this.advance();
  }

  private advance(): void {
    if (this.isWorking || this.phase === 'closed') return;
    if (this.failure || this.phase === 'closing') this.work(this.close());
    else if (this.isStopping || this.requests.length > 0) this.work(this.takeCheckpoint());
  }

  private work(steps: Steps): void {
    this.isWorking = true;
    runEagerly(this.guard(steps));
  }

  private *guard(steps: Steps): Steps {
    try {
      yield* steps;
    } catch (error) {
      this.fail(error);
    }
    this.isWorking = false;
    if (this.phase === 'starting' && !this.failure) this.startSources();
    this.advance();
  }

  private *open(): Steps {
    const { registry, discard } = this.settings;
    const ids = new OperatorIds(this.streams);
    const snapshot = this.isStopping ? undefined : yield* this.log.open();
    if (this.isStopping) return void (this.phase = 'closing');
    this.keeper = new StateKeeper(ids, registry, snapshot && { snapshot, discard });
    this.run.connect(this.streams, this.outlet, this.keeper);
    if (this.failure) return;
    this.keeper.seal();
    if (snapshot) this.outlet.redeliver(snapshot);
  }

  private startSources(): void {
    this.phase = 'running';
    this.setAlarm();
    const { trigger } = this.settings;
    this.run.lifetime.add(trigger?.subscribe({ next: () => this.request(), error: this.fail }));
    this.run.startSources();
  }

  private *takeCheckpoint(): Steps {
    if (this.run.mayBeBusy) yield this.afterRecord();
    if (this.failure) return;
    const isLast = this.isStopping;
    const served = this.requests.length;
    const { states } = this.keeper!;
    const id = this.log.nextId;
    yield* align(states, id, this.run);
    if (this.failure) return;

    const began = performance.now();
    const saved = { ...this.keeper!.save(), ...this.outlet.save() };
    const checkpoint: Checkpoint = { version: FORMAT_VERSION, id, ...saved };
    const pause = performance.now() - began;

    const calls: (() => unknown)[] = states.map((state) => () => state.prepare?.(id));
    yield* waitForAll(isLast ? [...calls, () => this.tearDown()] : calls);
    yield* this.log.append(checkpoint);
    yield* waitForAll(states.map((state) => () => state.commit?.(id)));
    yield* this.log.prune();

    if (isLast) this.phase = 'closing';
    else this.setAlarm();
    this.settings.onCheckpoint?.({ id, pause });
    for (const request of this.requests.splice(0, served)) request.complete();
  }

  /** Resolves when the call stack has unwound. Sources resume only in a microtask after that. */
  private afterRecord(): Promise<void> {
    const pause: Subscription = this.run.pauseSources();
    const unwound = Promise.resolve();
    void unwound.then(() => pause.unsubscribe());
    return unwound;
  }

  private *close(): Steps {
    this.tearDown();
    const states = this.keeper?.states ?? [];
    for (const steps of [waitForAll(states.map((s) => () => s.dispose?.())), this.log.close()]) {
      try {
        yield* steps;
      } catch (error) {
        this.failure ??= { error };
      }
    }
    this.phase = 'closed';
    for (const outcome of this.requests.splice(0)) this.report(outcome);
    for (const outcome of this.outcomes.splice(0)) {
      if (this.failure) outcome.error(this.failure.error);
      else outcome.complete();
    }
  }

  /** Answers a request that came too late for a checkpoint of its own. */
  private report(outcome: Outcome): void {
    if (this.failure) return outcome.error(this.failure.error);
    if (this.keeper) return outcome.complete();
    const message = 'the job was cancelled before it started, so there is nothing to save.';
    outcome.error(new DataStreamError('INVALID_STATE', this.settings.operator, message));
  }

  private setAlarm(): void {
    this.alarm.set(this.settings.scheduler.now() + this.settings.interval);
  }

  private tearDown(): void {
    try {
      this.run.lifetime.unsubscribe();
    } catch (error) {
      this.failure ??= { error };
    }
  }
}
