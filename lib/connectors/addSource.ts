import type { Observable } from 'rxjs';
import { checkFlag, checkOptions } from '../engine/arguments';
import { Stream } from '../engine/Stream';
import { NODE } from '../engine/StreamNode';
import type { Task } from '../engine/Task';
import { methodOf, runtimeContext, type RuntimeContext } from '../engine/userFunction';
import { checkHooks, kindOf, type CheckpointedFunction } from '../engine/CheckpointedFunction';
import { isPromiseLike } from './isPromiseLike';
import { SourceOutput, type SourceContext } from './SourceContext';

/** A source with a life cycle. `open`, `run` and `close` may each return a promise. */
export interface SourceFunction<T, State = unknown> extends CheckpointedFunction<State> {
  open?(context: RuntimeContext): unknown;
  /** Emits the records. The source ends when this returns, or its promise settles. */
  run(context: SourceContext<T>): void | PromiseLike<unknown>;
  /** Called if the subscription ends while `run` is still going, and should make it return. */
  cancel?(): void;
  /** Called once for each `open` that succeeded, after `run` has ended. */
  close?(): unknown;
}

/** The options of `addSource`. */
export interface SourceOptions {
  /**
   * Whether `union` and `connect` wait for this source's watermarks. Defaults to `true`; set it to
   * `false` for a source that has none, such as a stream of rules.
   */
  readonly eventTime?: boolean;
}

/**
 * Makes a stream from a function that pushes records, timestamps and watermarks. It runs once for
 * each subscription, and the stream completes when it returns, or when its promise resolves.
 *
 * @example
 * addSource<number>(async (ctx) => {
 *   for (let n = 0; !ctx.signal.aborted; n++) {
 *     ctx.collect(n);
 *     await ctx.ready();
 *   }
 * });
 */
export function addSource<T, State = unknown>(
  fn: SourceFunction<T, State> | SourceFunction<T>['run'],
  options: SourceOptions = {},
): Observable<T> {
  const run = methodOf<'run', SourceFunction<T>['run']>('addSource', 'run', fn);
  checkOptions('addSource', options, ['eventTime']);
  const { eventTime = true } = options;
  checkFlag('addSource', 'eventTime', eventTime);
  const source: SourceFunction<T> = typeof fn === 'function' ? { run } : fn;
  checkHooks('addSource', source);
  const description = { name: 'addSource', inputs: [], hasEventTime: eventTime };
  const stream: Stream<T> = new Stream(description, (out, task) => {
    const output = new SourceOutput('addSource', out, task);
    task.keep({
      kind: kindOf('source function', source),
      save: () => ({ ...output.watermarks.save(), state: source.snapshotState?.() }),
      restore({ watermark, isIdle = false, state }) {
        output.watermarks.restore({ watermark, isIdle });
        source.restoreState?.(state);
      },
    });
    task.startSource({
      start: () => void runSource(source, runtimeContext(stream[NODE]), output, task),
      stop: () => output.abort(),
    });
  });
  return stream;
}

/** Awaits only real promises, so that a synchronous source runs within `subscribe`. */
async function runSource<T>(
  source: SourceFunction<T>,
  context: RuntimeContext,
  output: SourceOutput<T>,
  task: Task,
): Promise<void> {
  let isRunning = false;
  output.onAbort(() => isRunning && source.cancel?.());
  // A source that is stopped for a last checkpoint may well throw an AbortError.
  const fail = (error: unknown): void => void (output.signal.aborted || task.fail(error));
  try {
    const opened = source.open?.(context);
    if (isPromiseLike(opened)) await opened;
    try {
      isRunning = !output.signal.aborted;
      const finished = isRunning ? source.run(output) : undefined;
      if (isPromiseLike(finished)) await finished;
      isRunning = false;
      if (!output.signal.aborted) output.seal();
    } catch (error) {
      isRunning = false;
      fail(error);
    }
    const closed = source.close?.();
    if (isPromiseLike(closed)) await closed;
    output.end();
  } catch (error) {
    fail(error);
  }
}
