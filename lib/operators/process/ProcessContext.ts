import type { SchedulerLike } from 'rxjs';
import { DataStreamError } from '../../engine/DataStreamError';
import type { OutputTag } from '../../engine/OutputTag';
import { Relay, type Sink, type Timestamp } from '../../engine/Sink';
import type { Task } from '../../engine/Task';
import { TimestampedCollector, type Outputs } from '../../engine/TimestampedCollector';
import type { Collector } from '../../engine/userFunction';
import type { Clocks, TimerService } from '../../time/TimerService';
import { watermarkState } from '../../time/watermarkState';

/** What a process function knows about the current record. Valid only during the call. */
export interface ProcessContext {
  /** The record's event time, if it has one. */
  readonly timestamp: number | undefined;
  readonly timerService: Clocks;
  /** Emits `value` to a side output, with the same timestamp. */
  output<S>(tag: OutputTag<S>, value: NoInfer<S>): void;
}

/** Handles one record. It emits by calling `out.collect`, or by returning an iterable. */
export type ProcessFunction<T, R, Context = ProcessContext> = (
  value: T,
  context: Context,
  out: Collector<R>,
) => Outputs<R>;

/** Calls process functions that have no key, and is their context. */
export class ProcessRunner<R> extends Relay<Sink<R>> implements ProcessContext {
  readonly timerService: TimerService;
  private readonly collector: TimestampedCollector<R>;
  private currentWatermark = -Infinity;

  constructor(name: string, out: Sink<R>, scheduler: SchedulerLike, task: Task) {
    super(out);
    this.collector = new TimestampedCollector(name, out, task);
    task.keep(
      watermarkState(
        () => this.currentWatermark,
        (time) => (this.currentWatermark = time),
      ),
    );
    const refuse = (): never => {
      const message = 'timers belong to a key. Use keyBy and keyedProcess.';
      throw new DataStreamError('INVALID_STATE', name, message);
    };
    this.timerService = {
      currentWatermark: () => this.currentWatermark,
      currentProcessingTime: () => scheduler.now(),
      registerEventTimeTimer: refuse,
      registerProcessingTimeTimer: refuse,
      deleteEventTimeTimer: refuse,
      deleteProcessingTimeTimer: refuse,
    };
  }

  get timestamp(): Timestamp {
    return this.collector.timestamp;
  }

  readonly output = <S>(tag: OutputTag<S>, value: S): void => {
    this.collector.sideOutput(tag, value, this.timestamp);
  };

  call<T>(fn: ProcessFunction<T, R>, value: T, timestamp: Timestamp): void {
    this.collector.begin(timestamp);
    this.collector.finish(fn(value, this, this.collector));
  }

  override watermark(time: number): void {
    this.currentWatermark = time;
    this.out.watermark(time);
  }
}
