import type { MonoTypeOperatorFunction, Observable } from 'rxjs';
import { inlet } from '../engine/Inlet';
import type { Sink } from '../engine/Sink';
import { chain, Stream } from '../engine/Stream';
import { recordInputs, type StreamNode } from '../engine/StreamNode';
import type { Supervisor } from '../engine/Supervisor';
import type { Gauge, Task } from '../engine/Task';
import { OperatorMeter, type OperatorMetrics } from './OperatorMeter';
import type { Port } from './Port';

/** Measures the operators that are named with `uid`. */
export interface Monitor {
  /** An operator that passes everything on, and measures the named operators upstream of it. */
  watch<T>(): MonoTypeOperatorFunction<T>;
  /** The figures at this moment, by `uid`. Counts last after the stream has stopped. */
  read(): Record<string, OperatorMetrics>;
}

/**
 * Makes a monitor. A pipeline that none watches measures nothing, and pays nothing.
 *
 * @example
 * const monitor = createMonitor();
 * readings$.pipe(keyBy('id'), max('temperature'), uid('hottest'), monitor.watch()).subscribe();
 * monitor.read().hottest.keys;
 */
export function createMonitor(): Monitor {
  const metering = new Metering();
  return {
    watch:
      <T>() =>
      (source: Observable<T>) =>
        new Stream<T>({ name: 'watch', inputs: [source] }, (out, task) => {
          const others = task.context.supervisors.filter((supervisor) => supervisor !== metering);
          chain(source, inlet(out, task), task.child({ supervisors: [...others, metering] }));
        }),
    read: () => Object.fromEntries([...metering.meters].map(([uid, meter]) => [uid, meter.read()])),
  };
}

class Metering implements Supervisor {
  readonly meters = new Map<string, OperatorMeter>();
  /** The meter of the operator that is being created, until that chains to an input. */
  private opening: OperatorMeter | undefined;
  /** For each stream that a named operator is about to chain to, the input that it will be. */
  private readonly expected = new WeakMap<Observable<unknown>, Port[]>();

  onOpen<T>(node: StreamNode, out: Sink<T>, task: Task): Sink<T> {
    const { uid } = node;
    if (uid !== undefined && !this.meters.has(uid)) this.meters.set(uid, new OperatorMeter());
    const meter = (this.opening = uid === undefined ? undefined : this.meters.get(uid));
    if (!meter) return out;
    recordInputs(node).forEach((source, index) => {
      this.expected.set(source, [...(this.expected.get(source) ?? []), meter.input(index, source)]);
    });
    return meter.output.meter(out, task);
  }

  onChain<T>(source: Observable<T>, sink: Sink<T>, task: Task): Sink<T> {
    this.opening = undefined;
    return this.expected.get(source)?.shift()?.meter(sink, task) ?? sink;
  }

  onGauge(gauge: Gauge, read: () => number, task: Task): void {
    this.opening?.track(gauge, read, task);
  }
}
