import { isObservable, type MonoTypeOperatorFunction, type Observable } from 'rxjs';
import { checkOptions, invalidArgument } from '../../engine/arguments';
import { inlet } from '../../engine/Inlet';
import { chain, Stream } from '../../engine/Stream';
import { selectorFunction, type Selector } from '../../records/fields';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { toTimestamp, type TimeValue } from '../../time/timestamps';
import { ReplayOperator } from './ReplayOperator';

const NAME = 'replay';

/** The options of `replay`. */
export interface ReplayOptions extends SchedulerOption {
  /**
   * Recorded time per unit of clock time. Defaults to 1, and 0 pauses. With an Observable, the
   * replay starts at its first value and follows its latest.
   */
  readonly speed?: number | Observable<number>;
}

/**
 * Emits recorded data in its own order, at the pace of the times that `selector` reads. The first
 * record comes at once, as does any whose time has gone by. A delayed timer does not add up to
 * drift. A source that can wait, such as `fromCollection`, is read only a little ahead.
 *
 * @example
 * fromCollection(quakes).pipe(replay('updated', { speed: 3600 }), assignTimestamps('time'));
 */
export function replay<T>(
  selector: NoInfer<Selector<T, TimeValue>>,
  options: ReplayOptions = {},
): MonoTypeOperatorFunction<T> {
  checkOptions(NAME, options, ['speed', 'scheduler']);
  const select = selectorFunction<T>(NAME, selector, 'time');
  const timeOf = (value: T): number => toTimestamp(NAME, select(value), value);
  const scheduler = schedulerOf(NAME, options);
  const { speed = 1 } = options;
  if (!isObservable(speed)) checkedSpeed(speed);

  return (source) =>
    new Stream<T>({ name: NAME, inputs: [source] }, (out, task) => {
      const operator = new ReplayOperator(timeOf, scheduler, out, task);
      if (isObservable(speed)) {
        const control = speed.subscribe({
          next: (value) => task.run(() => operator.setSpeed(checkedSpeed(value))),
          error: (error) => task.fail(error),
        });
        task.onClose(control);
      } else {
        operator.setSpeed(speed);
      }
      // The source waits for our queue, and only the queue for what is downstream.
      chain(source, inlet(operator, task), task.child({ backpressure: operator.isFull }));
    });
}

function checkedSpeed(speed: number): number {
  if (Number.isFinite(speed) && speed >= 0) return speed;
  throw invalidArgument(NAME, 'speed', 'a finite number of 0 or more', speed);
}
