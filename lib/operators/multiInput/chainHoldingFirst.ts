import type { Observable, Subscription } from 'rxjs';
import { DataStreamError } from '../../engine/DataStreamError';
import { Latch } from '../../engine/Latch';
import { MAX_BUFFERED } from '../../engine/limits';
import type { OperatorState } from '../../engine/OperatorState';
import { forwardTo, type Timestamp } from '../../engine/Sink';
import { nodeOf } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { checkNoneWaiting } from '../../state/checkNoneWaiting';
import { leastProgress, type SavedProgress } from '../../time/WatermarkOutput';
import { chainInput, type InputSink } from './chainInput';
import { inputSinks, type ConnectedStream, type TwoInputSink } from './ConnectedStream';

const NAME = 'broadcastProcess';

/** Feeds both inputs into `sink`, but the first only once the second has had a record or ended. */
export function chainHoldingFirst<A, B>(
  source: ConnectedStream<unknown, unknown>,
  sink: TwoInputSink<A, B>,
  task: Task,
): void {
  const [first, second] = inputSinks(source, sink, task);
  const backpressure = new Latch();
  task.onClose(task.context.backpressure.propagateTo(backpressure));
  // A source that feeds both inputs must run on, or the record that ends the wait would never come.
  const brake = shareUpstream(source.first, source.second) ? undefined : backpressure;
  const held = new HeldInput(first, brake, task);
  task.keep(held);
  const releasing: InputSink<B> = {
    ...forwardTo(second),
    record(value, timestamp) {
      second.record(value, timestamp);
      held.release();
    },
    end() {
      held.release();
      second.end();
    },
  };
  task.context.wiring.together(() => {
    chainInput(NAME, source.first, held, task.child({ backpressure }));
    chainInput(NAME, source.second, releasing, task);
  });
}

interface HeldRecord<T> {
  readonly value: T;
  readonly timestamp: Timestamp;
  readonly key: unknown;
  /** The watermark that came before the record. */
  readonly watermark: number;
}

interface SavedInput<T> extends SavedProgress {
  /** `null` once the wait is over. */
  readonly records: HeldRecord<T>[] | null;
}

/** Takes an input from a task of its own into `task`, and keeps all of it back until `release`. */
class HeldInput<T> implements InputSink<T>, OperatorState<SavedInput<T>> {
  readonly kind = 'held input';
  private records: HeldRecord<T>[] | undefined = [];
  private latestWatermark = -Infinity;
  private isIdle = false;
  private hasEnded = false;
  private pause: Subscription | undefined;

  constructor(
    private readonly out: InputSink<T>,
    private readonly brake: Latch | undefined,
    private readonly task: Task,
  ) {
    task.onClose(() => this.pause?.unsubscribe());
  }

  record(value: T, timestamp: Timestamp, key?: unknown): void {
    this.task.run(() => {
      if (!this.records) return this.out.record(value, timestamp, key);
      if (this.records.length === MAX_BUFFERED) throw tooManyHeld();
      this.records.push({ value, timestamp, key, watermark: this.latestWatermark });
      this.pause ??= this.brake?.hold();
    });
  }

  watermark(time: number): void {
    this.task.run(() => (this.records ? (this.latestWatermark = time) : this.out.watermark(time)));
  }

  idle(isIdle: boolean): void {
    this.task.run(() => (this.records ? (this.isIdle = isIdle) : this.out.idle(isIdle)));
  }

  end(): void {
    this.task.run(() => (this.records ? (this.hasEnded = true) : this.out.end()));
  }

  release(): void {
    const { records, out } = this;
    if (!records) return;
    this.records = undefined;
    // The valve behind `out` ignores a watermark that does not rise.
    for (const { value, timestamp, key, watermark } of records) {
      out.watermark(watermark);
      if (this.task.isClosed) return;
      out.record(value, timestamp, key);
    }
    out.watermark(this.latestWatermark);
    if (this.isIdle) out.idle(true);
    if (this.hasEnded) out.end();
    this.pause?.unsubscribe();
  }

  save(): SavedInput<T> {
    return { records: this.records ?? null, watermark: this.latestWatermark, isIdle: this.isIdle };
  }

  restore({ records, watermark, isIdle }: SavedInput<T>): void {
    this.records = records?.slice();
    this.latestWatermark = watermark;
    this.isIdle = isIdle;
  }

  redistribute(saved: readonly SavedInput<T>[]): SavedInput<T> {
    checkNoneWaiting(NAME, saved.flatMap(({ records }) => records ?? []).length);
    return { ...leastProgress(saved), records: saved[0].records };
  }
}

function tooManyHeld(): Error {
  const message =
    `more than ${MAX_BUFFERED} records are waiting for the first broadcast record. Start the ` +
    'broadcast input with a default, or use a main source that can pause.';
  return new DataStreamError('LIMIT_EXCEEDED', NAME, message);
}

function shareUpstream(a: Observable<unknown>, b: Observable<unknown>): boolean {
  const ofA = upstreamOf(a);
  return [...upstreamOf(b)].some((stream) => ofA.has(stream));
}

function upstreamOf(stream: Observable<unknown>): Set<Observable<unknown>> {
  const found = new Set([stream]);
  for (const each of found) for (const input of nodeOf(each)?.inputs ?? []) found.add(input);
  return found;
}
