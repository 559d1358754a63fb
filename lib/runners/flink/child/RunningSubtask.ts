import type { Classes } from '../../../checkpoints/ClassRegistry';
import { show } from '../../../engine/DataStreamError';
import { Latch } from '../../../engine/Latch';
import type { SubtaskInfo } from '../../../engine/StreamNode';
import { subtaskOfGroup } from '../../../records/keyGroups';
import type { Batch } from '../../stage/Batch';
import { fromFailure } from '../../stage/Failure';
import { StageHost } from '../../stage/StageHost';
import type { Cut, Stage } from '../plan/Cut';
import { Codec } from './Codec';
import { encodeFrame, Kind, UNKEYED, type Frame } from './frames';
import { Inbound } from './Inbound';
import { isolateStage } from './isolateStage';
import { Outbound } from './Outbound';
import { fromStateFrames, toStateFrames, type SubtaskState } from './savedState';

/** `submit` has no such option: Flink's restarts would give the state up again each time. */
const DISCARD_CURE = /, or give that state up with \{ discard: .*? \}/;

/** For how long a checkpoint waits for asynchronous calls, before it saves their records. */
const CALLS_MILLIS = 10_000;

/** One subtask of one stage, driven by Flink's frames. */
export class RunningSubtask {
  private readonly stage: Stage;
  private readonly subtask: SubtaskInfo;
  private readonly codec: Codec;
  private readonly inbound: Inbound;
  private readonly outbound: Outbound;
  private readonly host: StageHost;
  /** A stage that waits for its broadcast input must go on reading, as all inputs share a pipe. */
  private readonly mayWait: boolean;
  private readonly inFlight = new Latch();
  private endedOutputs = 0;

  constructor(
    private readonly cut: Cut,
    classes: Classes | undefined,
    start: Frame,
    stateFrames: readonly Frame[],
    write: (bytes: Buffer) => void,
  ) {
    const stage = (this.stage = cut.stages[start.channel]);
    const subtask = (this.subtask = { index: start.target, parallelism: stage.parallelism });
    const fail = (error: unknown): void => write(failureFrame(error));
    const codec = (this.codec = new Codec(classes));
    const restored = fromStateFrames(stateFrames, subtask, codec);
    const restore = restored.length > 0 ? restored.map(({ snapshot }) => snapshot) : undefined;
    const routings = stage.inputs.map(({ routing }) => routing.by);
    this.mayWait = !routings.includes('broadcast');
    this.outbound = new Outbound(codec, write, fail);
    this.inbound = new Inbound(stage, codec, (batch) => this.host.push(batch));
    if (restore) this.restoreTime(restored);
    this.host = new StageHost(
      (...inputs) => isolateStage(cut, stage, subtask, inputs, this.outbound),
      {
        name: 'submit',
        subtask,
        inputs: this.inbound.inputs,
        checkpoints: { isRoutedByKey: routings.includes('key'), restore, classes },
        inFlight: this.inFlight,
        onOutput: (ends) => this.onEnds(ends),
        onFailure: (failure) => fail(fromFailure(failure)),
      },
    );
    this.host.start();
  }

  async take(frames: readonly Frame[]): Promise<void> {
    const { backpressure } = this.host;
    for (const frame of frames) {
      if (frame.kind === Kind.BARRIER) await this.checkpoint(frame.time);
      else if (frame.kind === Kind.COMMIT) await this.commit(frame.time);
      else {
        while (this.mayWait && backpressure.isHeld) await this.backpressureChange();
        this.inbound.take(frame);
      }
    }
    this.inbound.flush();
  }

  close(): Promise<void> {
    return this.host.close();
  }

  private restoreTime(states: readonly SubtaskState[]): void {
    this.inbound.watermark = Math.min(...states.map(({ watermark }) => watermark));
    const wasIdle = (id: string): boolean => states.every((each) => each.idleOutputs.includes(id));
    this.outbound.idleOutputs = new Set(states[0].idleOutputs.filter(wasIdle));
  }

  private async checkpoint(id: number): Promise<void> {
    const { host, inbound, outbound } = this;
    inbound.flush();
    // A source in Node would go on making calls, and its one subtask is never rescaled.
    if (inbound.inputs.length > 0 && this.inFlight.isHeld) await this.endOfCalls();
    const snapshot = host.snapshot();
    if (!snapshot) return;
    outbound.flush();
    const state = {
      snapshot,
      watermark: inbound.watermark,
      idleOutputs: [...outbound.idleOutputs],
    };
    const frames = toStateFrames(state, this.subtask, (group) => this.ownGroup(group), this.codec);
    for (const frame of frames) outbound.send(frame);
    const pause = host.congestion.hold();
    await outbound.sendAfter(() => host.prepare(id), { kind: Kind.BARRIER });
    pause.unsubscribe();
  }

  private async commit(id: number): Promise<void> {
    await this.host.commit(id);
    this.outbound.send({ kind: Kind.COMMIT });
  }

  /** Keys that did not decide the routing, as after `rebalance`, may be in any group. */
  private ownGroup(savedGroup: number): number {
    const { keyGroups } = this.cut;
    const group = savedGroup % keyGroups;
    const owner = subtaskOfGroup(group, this.subtask.parallelism, keyGroups);
    return this.stage.inputs.length > 0 && owner === this.subtask.index ? group : UNKEYED;
  }

  private onEnds({ codes }: Batch): void {
    this.endedOutputs += codes.length;
    if (this.endedOutputs < this.host.outputs.length) return;
    this.outbound.flush();
    this.outbound.send({ kind: Kind.END });
  }

  /** A record that waits for a call has no key, so a savepoint with one could not be rescaled. */
  private endOfCalls(): Promise<void> {
    return new Promise((resolve) => {
      const stop = (): void => (clearTimeout(timer), wait.unsubscribe(), resolve());
      const timer = setTimeout(stop, CALLS_MILLIS);
      const wait = this.inFlight.onChange(stop);
    });
  }

  private backpressureChange(): Promise<void> {
    return new Promise((resolve) => {
      const wait = this.host.backpressure.onChange(() => (wait.unsubscribe(), resolve()));
    });
  }
}

export function failureFrame(error: unknown): Buffer {
  return encodeFrame({ kind: Kind.FAILURE, body: Buffer.from(`threw ${describe(error)}`) });
}

function describe(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return show(error);
  const hasCause = error.cause !== undefined && depth < 8;
  const cause = hasCause ? `\n  because of ${describe(error.cause, depth + 1)}` : '';
  return `${error.stack ?? error.message}${cause}`.replace(DISCARD_CURE, '');
}
