import type { Observable, OperatorFunction, SchedulerLike } from 'rxjs';
import * as ds from 'rxjs-datastream';
import type {
  Assigner,
  Evictor,
  Reduction,
  Row,
  Trigger,
  WindowFunction,
  Windowing,
} from '../Scenario';
import { combine, notesOf, SIDE, sumOfSquares } from './rows';

/** A stream of rows, and the operator's own stream if the side output must be taken from that. */
export interface Outputs {
  readonly main: Observable<Row>;
  readonly origin?: Observable<unknown>;
}

/** The options of a window over any type of record, given how to read a record's value. */
export function windowing<T>(
  step: Windowing,
  valueOf: (record: T) => number,
  scheduler: SchedulerLike,
) {
  const rise = (older: T, newer: T) => valueOf(newer) - valueOf(older);
  return {
    window: assigner(step.assigner, valueOf),
    trigger: step.trigger && trigger(step.trigger, rise),
    evictor: step.evictor && evictor(step.evictor, rise),
    allowedLateness: step.lateness,
    scheduler,
  };
}

export const lateOutput = (isWanted?: boolean) => (isWanted ? SIDE : undefined);

function assigner<T>(
  { type, size = 0, slide = 0, offset, time }: Assigner,
  valueOf: (record: T) => number,
): ds.WindowAssigner<T> {
  switch (type) {
    case 'tumbling':
      return ds.tumbling(size, { offset, time });
    case 'sliding':
      return ds.sliding(size, slide, { offset, time });
    case 'session':
      return ds.session(size, { time });
    case 'dynamicSession':
      return ds.session((record: T) => valueOf(record) + 2, { time });
    case 'global':
      return ds.globalWindow();
  }
}

function trigger<T>(
  { type, amount = 0, purging }: Trigger,
  rise: (a: T, b: T) => number,
): ds.Trigger<T> {
  const create = {
    eventTime: ds.eventTimeTrigger,
    processingTime: ds.processingTimeTrigger,
    count: () => ds.countTrigger(amount),
    delta: () => ds.deltaTrigger(amount, rise),
    continuousEventTime: () => ds.continuousEventTimeTrigger(amount),
    continuousProcessingTime: () => ds.continuousProcessingTimeTrigger(amount),
  }[type];
  return purging ? ds.purgingTrigger(create()) : create();
}

function evictor<T>({ type, amount, after }: Evictor, rise: (a: T, b: T) => number): ds.Evictor<T> {
  if (type === 'delta') return ds.deltaEvictor(amount, rise, { after });
  return (type === 'count' ? ds.countEvictor : ds.timeEvictor)(amount, { after });
}

export function reduction(fn: Reduction): OperatorFunction<ds.Scope<Row>, Row> {
  return {
    reduce: ds.reduce(combine),
    sum: ds.sum<Row>(1),
    min: ds.min<Row>(1),
    max: ds.max<Row>(1),
    minBy: ds.minBy<Row>(1),
    maxBy: ds.maxBy<Row>(1),
    lastMinBy: ds.minBy<Row>(1, { first: false }),
    lastMaxBy: ds.maxBy<Row>(1, { first: false }),
  }[fn];
}

export function evaluate(
  fn: WindowFunction,
  panes$: Observable<ds.Pane<string | undefined, Row>>,
): Outputs {
  if (fn === 'aggregate') {
    const origin = panes$.pipe(ds.aggregate(sumOfSquares));
    const main = origin.pipe(
      ds.map(({ key, window, value }): Row => [key!, value, boundsOf(window)]),
    );
    return { main, origin };
  }
  if (fn !== 'list' && fn !== 'sortedList') return { main: panes$.pipe(reduction(fn)) };
  const list = (key = 'all', window: ds.TimeWindow, rows: Row[]): Row[] => {
    const sum = rows.reduce((total, [, value]) => total + value, 0);
    return [[key, sum, boundsOf(window) + notesOf(rows, fn === 'sortedList')]];
  };
  return { main: panes$.pipe(ds.apply(list)) };
}

const boundsOf = ({ start, end }: ds.TimeWindow) => `[${start},${end})`;
