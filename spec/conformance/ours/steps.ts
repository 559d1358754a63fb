import type { Observable, SchedulerLike } from 'rxjs';
import * as ds from 'rxjs-datastream';
import type { Row, Step } from '../Scenario';
import { commands } from './commands';
import { keyGroups, partition } from './partitions';
import { combine, keyOf, notesOf, noting, SIDE, valueOf } from './rows';
import { evaluate, lateOutput, reduction, windowing, type Outputs } from './windows';

const KEYS = { leftKey: keyOf, rightKey: keyOf };

/** Turns a step into calls of the public API. */
export function applyStep(
  step: Step,
  [rows$, ...others]: readonly Observable<Row>[],
  scheduler: SchedulerLike,
): Outputs {
  const keyed = (source: Observable<Row>) => source.pipe(ds.keyBy(keyOf));
  switch (step.op) {
    case 'filter':
      return { main: rows$.pipe(ds.filter(([, value]) => value % 3 !== 0)) };
    case 'flatMap':
      return { main: rows$.pipe(ds.flatMap(copies)) };
    case 'assignTimestamps':
      return { main: rows$.pipe(ds.assignTimestamps(valueOf, { maxOutOfOrderness: step.bound })) };
    case 'rolling':
      return { main: keyed(rows$).pipe(reduction(step.fn)) };
    case 'window':
    case 'windowAll': {
      const { window, ...rest } = windowing(step, valueOf, scheduler);
      const options = { ...rest, lateOutput: lateOutput(step.sideOutput) };
      if (step.op === 'windowAll')
        return evaluate(step.fn, rows$.pipe(ds.windowAll(window, options)));
      return evaluate(step.fn, keyed(rows$).pipe(ds.window(window, options)));
    }
    case 'countWindow':
      return evaluate(step.fn, keyed(rows$).pipe(ds.countWindow(step.size, step.slide)));
    case 'keyedProcess':
      return { main: keyed(rows$).pipe(ds.keyedProcess(commands(step), { scheduler })) };
    case 'keyedCoProcess': {
      const { processElement, onTimer } = commands(step);
      const processElement2: typeof processElement = (row, ctx) =>
        processElement(row, ctx).map((result) => noting(result, '>'));
      const fn = { processElement1: processElement, processElement2, onTimer };
      return {
        main: keyed(rows$).pipe(ds.connect(keyed(others[0])), ds.coProcess(fn, { scheduler })),
      };
    }
    case 'union':
      return { main: rows$.pipe(ds.union(...others)) };
    case 'coMap': {
      const fn = { map1: (row: Row) => noting(row, '<'), map2: (row: Row) => noting(row, '>') };
      return { main: rows$.pipe(ds.connect(others[0]), ds.coMap(fn)) };
    }
    case 'join':
    case 'coGroup': {
      const valueInside = ({ value }: ds.Connected<Row, Row>) => valueOf(value);
      const options = { ...KEYS, ...windowing(step, valueInside, scheduler) };
      const notes = (rows: readonly Row[]) => notesOf(rows, step.fn === 'sortedList');
      const main =
        step.op === 'join'
          ? rows$.pipe(
              ds.join(others[0], options),
              ds.map(({ left, right }) => combine(left, right)),
            )
          : rows$.pipe(
              ds.coGroup(others[0], options),
              ds.map(({ key, left, right }): Row => [key, 0, `${notes(left)}|${notes(right)}`]),
            );
      return { main };
    }
    case 'intervalJoin': {
      const { lower, upper, lowerExclusive, upperExclusive } = step;
      const bounds = { lower, upper, lowerExclusive, upperExclusive };
      const origin = rows$.pipe(
        ds.intervalJoin(others[0], {
          ...KEYS,
          ...bounds,
          leftLateOutput: SIDE,
          rightLateOutput: SIDE,
        }),
      );
      const main = origin.pipe(
        ds.map(({ key, left, right, leftTimestamp, rightTimestamp }): Row => [
          key,
          rightTimestamp - leftTimestamp,
          left[2] + right[2],
        ]),
      );
      return { main, origin };
    }
    case 'keyGroups':
      return { main: rows$.pipe(keyGroups(step.keyType, step.parallelism)) };
    case 'partition':
      return { main: rows$.pipe(partition(step)) };
    case 'iterate':
      return { main: rows$.pipe(ds.iterate((loop$) => countDown(loop$, step.by))) };
  }
}

function* copies(row: Row) {
  for (let i = 0; i < valueOf(row) % 3; i++) yield noting(row, `.${i}`);
}

function countDown(loop$: Observable<Row>, by: number) {
  const body$ = loop$.pipe(ds.map(([key, value, note]): Row => [key, value - by, `${note}'`]));
  return {
    feedback: body$.pipe(ds.filter(([, value]) => value > 0)),
    output: body$.pipe(ds.filter(([, value]) => value <= by)),
  };
}
