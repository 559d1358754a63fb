import type { SchedulerLike } from 'rxjs';
import { checkFunction, checkMethods, checkOptions, invalidArgument } from '../engine/arguments';
import { DataStreamError } from '../engine/DataStreamError';
import { tagIdOf, type OutputTag } from '../engine/OutputTag';
import type { KeyedSink } from '../engine/Sink';
import type { Task } from '../engine/Task';
import { schedulerOf, type SchedulerOption } from '../time/Alarm';
import { nonNegativeMillis, type Duration } from '../time/Duration';
import type { Evictor } from './Evictor';
import type { TimeWindow } from './TimeWindow';
import type { Trigger } from './Trigger';
import { eventTimeTrigger } from './triggers/eventTimeTrigger';
import { processingTimeTrigger } from './triggers/processingTimeTrigger';
import type { WindowAssigner } from './WindowAssigner';
import type { WindowFunction } from './WindowFunction';

/** The options of `window` and `windowAll`. */
export interface WindowOptions<T, W extends TimeWindow = TimeWindow> extends SchedulerOption {
  /** When a window fires, in place of at its end. */
  readonly trigger?: Trigger<T, W>;
  /** Which records a window drops when it fires. */
  readonly evictor?: Evictor<T, W>;
  /** How long past its end, in event time, a window still accepts records. Defaults to 0. */
  readonly allowedLateness?: Duration;
  /** The side output for records that are too late for all their windows. */
  readonly lateOutput?: OutputTag<T>;
  /** Called with each record that is too late for all its windows. */
  readonly onLate?: (value: T) => void;
}

/** A faster operator for one kind of window, or `undefined` if it would give other results. */
export type Shortcut = <K, T>(
  spec: WindowSpec<T, TimeWindow>,
  fn: WindowFunction<K, T, TimeWindow>,
  task: Task,
) => KeyedSink<K, T> | undefined;

/** A window's arguments, checked and with defaults filled in. */
export interface WindowSpec<T, W extends TimeWindow> {
  /** The operator's name, for errors. */
  readonly name: string;
  readonly assigner: WindowAssigner<T, W>;
  readonly trigger: Trigger<T, W>;
  readonly evictor: Evictor<T, W> | undefined;
  readonly allowedLateness: number;
  readonly lateTagId: string | undefined;
  readonly onLate: ((value: T) => void) | undefined;
  readonly scheduler: SchedulerLike;
  /** Whether the end of input fires the windows that hold records not yet emitted. */
  readonly flushesAtEnd: boolean;
  readonly shortcut: Shortcut | undefined;
}

export function windowSpec<T, W extends TimeWindow>(
  name: string,
  assigner: WindowAssigner<T, W>,
  options: WindowOptions<T, W>,
): WindowSpec<T, W> {
  const known = [
    'trigger',
    'evictor',
    'allowedLateness',
    'lateOutput',
    'onLate',
    'scheduler',
  ] as const;
  checkOptions(name, options, known);
  checkMethods(name, 'the assigner', assigner, ['assignWindows']);
  if (!['event', 'processing', 'none'].includes(assigner.time)) {
    const expected = "'event', 'processing' or 'none'";
    throw invalidArgument(name, "the assigner's time", expected, assigner.time);
  }
  const { trigger = defaultTrigger(assigner), evictor, lateOutput, onLate } = options;
  checkMethods(name, 'trigger', trigger, ['onElement']);
  if (assigner.mergeWindows) checkMerging(name, assigner.mergeWindows, trigger.onMerge);
  if (evictor !== undefined) checkEvictor(name, evictor);
  if (onLate !== undefined) checkFunction(name, 'onLate', onLate);
  const isPlain =
    !options.trigger && !evictor && !assigner.mergeWindows && assigner.time !== 'none';
  return {
    name,
    assigner,
    trigger,
    evictor,
    allowedLateness: nonNegativeMillis(name, 'allowedLateness', options.allowedLateness ?? 0),
    lateTagId: lateOutput === undefined ? undefined : tagIdOf(name, lateOutput),
    onLate,
    scheduler: schedulerOf(name, options),
    flushesAtEnd: false,
    shortcut: isPlain ? (assigner.assignWindows as { shortcut?: Shortcut }).shortcut : undefined,
  };
}

function checkMerging(name: string, mergeWindows: unknown, onMerge: unknown): void {
  checkFunction(name, "the assigner's mergeWindows", mergeWindows);
  if (typeof onMerge === 'function') return;
  const message =
    'these windows merge, but the trigger has no onMerge. ' +
    'Use one that has: deltaTrigger and processingTimeoutTrigger cannot merge.';
  throw new DataStreamError('INVALID_ARGUMENT', name, message);
}

function checkEvictor<T, W extends TimeWindow>(name: string, evictor: Evictor<T, W>): void {
  const methods = [evictor?.evictBefore, evictor?.evictAfter].filter(Boolean);
  if (methods.length > 0 && methods.every((method) => typeof method === 'function')) return;
  throw invalidArgument(name, 'evictor', 'an object with evictBefore or evictAfter', evictor);
}

function defaultTrigger({ time }: Pick<WindowAssigner, 'time'>): Trigger {
  if (time === 'none') return { stateKind: 'never', onElement: () => 'continue', onMerge() {} };
  return time === 'event' ? eventTimeTrigger() : processingTimeTrigger();
}
