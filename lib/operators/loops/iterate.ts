import { isObservable, type Observable, type OperatorFunction } from 'rxjs';
import { checkFunction, checkOptions } from '../../engine/arguments';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { chain, Stream } from '../../engine/Stream';
import { NODE } from '../../engine/StreamNode';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { positiveMillis, type Duration } from '../../time/Duration';
import { LoopHead } from './LoopHead';
import { LoopTail } from './LoopTail';

/** What the body of a loop returns. */
export interface LoopBranches<T, R> {
  /** The records that go round again. */
  readonly feedback: Observable<T>;
  /** The records that leave the loop. */
  readonly output: Observable<R>;
}

/** The options of `iterate`. */
export interface IterateOptions extends SchedulerOption {
  /**
   * Once the input has ended, how long the loop stays open without feedback. Needed only if the
   * body holds records where the loop cannot see them, as `delay` and promises do.
   */
  readonly maxWait?: Duration;
}

/**
 * Runs a loop. `body` is called for each subscription with a multicast stream of the input and the
 * feedback. Feedback keeps its timestamps and is queued, so any number of rounds fits the stack.
 * That stream ends when the input has and nothing is in flight; feedback after that is an error.
 *
 * @example
 * of(1, 3).pipe(
 *   iterate((loop$) => ({
 *     feedback: loop$.pipe(filter((n) => n <= 10), map((n) => n * 2)),
 *     output: loop$.pipe(filter((n) => n > 10)),
 *   })),
 * ); // 16, 12
 */
export function iterate<T, R>(
  body: (loop$: Observable<T>) => LoopBranches<NoInfer<T>, R>,
  options: IterateOptions = {},
): OperatorFunction<T, R> {
  checkFunction('iterate', 'the body', body);
  checkOptions('iterate', options, ['maxWait', 'scheduler']);
  const scheduler = schedulerOf('iterate', options);
  const maxWaitMillis =
    options.maxWait === undefined ? 0 : positiveMillis('iterate', 'maxWait', options.maxWait);

  return (source) => {
    const description = { name: 'iterate', inputs: [source] };
    return new Stream<R>(description, (out, task) => {
      const head = new LoopHead<T>(task, scheduler, maxWaitMillis);
      const tail = new LoopTail(head, out, task);
      const loop$ = new Stream<T>(description, (sink, reader) => head.loop.join(sink, reader));
      const { feedback, output } = checkBranches(body(loop$));
      task.context.wiring.together(() => {
        chain(output, tail.output, head.body);
        chain(feedback, tail.feedback, head.body);
        head.start(source, loop$[NODE].depth);
      });
    });
  };
}

function checkBranches<T, R>(branches: LoopBranches<T, R>): LoopBranches<T, R> {
  for (const name of ['feedback', 'output'] as const) {
    if (isObservable(branches?.[name])) continue;
    const message =
      `the body's ${name} is ${show(branches?.[name])}. ` +
      'Return { feedback, output }, both Observables.';
    throw new DataStreamError('INVALID_RESULT', 'iterate', message);
  }
  return branches;
}
