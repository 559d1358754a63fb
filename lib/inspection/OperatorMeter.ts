import type { Observable } from 'rxjs';
import { hasEventTime, nodeOf } from '../engine/StreamNode';
import type { Gauge, Task } from '../engine/Task';
import { Port } from './Port';

/** What has arrived through one input of an operator. */
export interface InputMetrics {
  /** The `uid` of the operator that feeds it, or else what kind of operator that is. */
  readonly name: string;
  readonly records: number;
  readonly watermark: number;
  readonly isIdle: boolean;
}

/** The figures of one named operator. Instances in subtasks or subscriptions are added up. */
export interface OperatorMetrics {
  readonly recordsIn: number;
  readonly recordsOut: number;
  /** Records that came too late, whether they were dropped or diverted. */
  readonly lateRecords: number;
  /** Keys that hold state or timers now. */
  readonly keys: number;
  readonly timers: number;
  /** The last watermark that the operator sent on. */
  readonly watermark: number;
  readonly inputs: readonly InputMetrics[];
  /** The input that the watermark is waiting for, if any is. */
  readonly heldBackBy: InputMetrics | undefined;
}

interface Input {
  readonly name: string;
  readonly hasEventTime: boolean;
  readonly port: Port;
}

/** Collects the figures of all operators that have one `uid`. */
export class OperatorMeter {
  readonly output = new Port();
  private readonly inputs: Input[] = [];
  private readonly gauges = new Set<{ gauge: Gauge; read: () => number }>();
  private lateInClosedTasks = 0;

  input(index: number, source: Observable<unknown>): Port {
    const node = nodeOf(source);
    const name = node?.uid ?? node?.name ?? 'observable';
    this.inputs[index] ??= { name, hasEventTime: hasEventTime(source), port: new Port() };
    return this.inputs[index].port;
  }

  track(gauge: Gauge, read: () => number, task: Task): void {
    const entry = { gauge, read };
    this.gauges.add(entry);
    task.onClose(() => {
      this.gauges.delete(entry);
      if (gauge === 'lateRecords') this.lateInClosedTasks += read();
    });
  }

  read(): OperatorMetrics {
    const totals = { keys: 0, timers: 0, lateRecords: this.lateInClosedTasks };
    for (const { gauge, read } of this.gauges) totals[gauge] += read();
    const inputs = this.inputs.map(({ name, port }) => {
      return { name, records: port.records, watermark: port.watermark, isIdle: port.isIdle };
    });
    const [heldBackBy] = inputs
      .filter(
        (input, i) => this.inputs[i].hasEventTime && !input.isIdle && input.watermark < Infinity,
      )
      .sort((a, b) => a.watermark - b.watermark || 0);
    return {
      recordsIn: inputs.reduce((total, { records }) => total + records, 0),
      recordsOut: this.output.records,
      ...totals,
      watermark: this.output.watermark,
      inputs,
      heldBackBy,
    };
  }
}
