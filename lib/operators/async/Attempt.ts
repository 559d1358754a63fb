import { isObservable, Subscription, type Observable } from 'rxjs';
import { DataStreamError } from '../../engine/DataStreamError';
import { MAX_BUFFERED } from '../../engine/limits';
import type { Sink } from '../../engine/Sink';
import { chain } from '../../engine/Stream';
import { createContext, Task } from '../../engine/Task';

/** The second argument of the function of `asyncMap`. */
export interface AsyncContext {
  /** Aborted if the call is still running when it times out, or the stream fails or is left. */
  readonly signal: AbortSignal;
}

export type AsyncFunction<T> = (value: T, context: AsyncContext) => unknown;

export type Outcome = { readonly results: readonly unknown[] } | { readonly error: unknown };

/** One call of the user's function. Only its first outcome counts, and none after `abort`. */
export class Attempt {
  private controller: AbortController | undefined;
  private subscription: Subscription | undefined;
  private outcome: Outcome | undefined;
  private isAborted = false;
  private onLater: ((outcome: Outcome) => void) | undefined;

  /** Returns the outcome if it comes at once, and otherwise gives it to `onLater`. */
  start<T>(
    fn: AsyncFunction<T>,
    value: T,
    onLater: (outcome: Outcome) => void,
  ): Outcome | undefined {
    try {
      this.follow(
        fn(
          value,
          lazyContext(() => this.control().signal),
        ),
      );
    } catch (error) {
      this.settle({ error });
    }
    this.onLater = onLater;
    return this.outcome;
  }

  abort(reason?: unknown): void {
    if (this.outcome || this.isAborted) return;
    this.isAborted = true;
    this.subscription?.unsubscribe();
    this.control().abort(reason);
  }

  private control(): AbortController {
    return (this.controller ??= new AbortController());
  }

  private follow(returned: unknown): void {
    if (isObservable(returned)) return this.collect(returned);
    if (typeof (returned as PromiseLike<unknown> | undefined)?.then !== 'function') {
      return this.settle({ results: [returned] });
    }
    Promise.resolve(returned).then(
      (result) => this.settle({ results: [result] }),
      (error) => this.settle({ error }),
    );
  }

  // In a task of its own, which can stop a synchronous Observable mid-way.
  private collect(source: Observable<unknown>): void {
    if (this.isAborted) return;
    this.subscription = new Subscription();
    const task = new Task(this.subscription, (error) => this.settle({ error }), createContext());
    const results: unknown[] = [];
    const sink: Sink<unknown> = {
      record(result) {
        if (results.push(result) > MAX_BUFFERED) throw tooManyResults();
      },
      ignoresWatermarks: true,
      watermark() {},
      idle() {},
      end: () => this.settle({ results }),
    };
    chain(source, sink, task);
  }

  private settle(outcome: Outcome): void {
    if (this.outcome || this.isAborted) return;
    this.outcome = outcome;
    this.subscription?.unsubscribe();
    this.onLater?.(outcome);
  }
}

/** A signal is costly to make, and many functions never read theirs. */
function lazyContext(signal: () => AbortSignal): AsyncContext {
  return {
    get signal() {
      return signal();
    },
  };
}

function tooManyResults(): Error {
  const message =
    `one call gave more than ${MAX_BUFFERED} results. They are held until its Observable ` +
    'completes, so end it sooner, with take for example.';
  return new DataStreamError('LIMIT_EXCEEDED', 'asyncMap', message);
}
