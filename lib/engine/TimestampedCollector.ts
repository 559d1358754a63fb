import { DataStreamError } from './DataStreamError';
import { tagIdOf, type OutputTag } from './OutputTag';
import type { Sink, Timestamp } from './Sink';
import type { Task } from './Task';
import type { Collector } from './userFunction';

/** What a function that takes a collector may return: nothing, or more outputs. */
export type Outputs<R> = void | undefined | Iterable<R>;

/**
 * The one collector of an operator. Bracket each call of the user's function with `begin` and
 * `finish`; outputs in between get the timestamp given.
 */
export class TimestampedCollector<R> implements Collector<R> {
  timestamp: Timestamp = undefined;
  private isActive = false;

  constructor(
    private readonly operator: string,
    private readonly out: Sink<R>,
    private readonly task: Task,
  ) {}

  begin(timestamp: Timestamp): void {
    this.timestamp = timestamp;
    this.isActive = true;
  }

  // An arrow, so that `words.forEach(out.collect)` works.
  readonly collect = (value: R): void => {
    if (!this.isActive) throw this.usedTooLate();
    if (!this.task.isClosed) this.out.record(value, this.timestamp);
  };

  sideOutput<S>(tag: OutputTag<S>, value: S, timestamp: Timestamp): void {
    if (!this.isActive) throw this.usedTooLate();
    const tagId = tagIdOf(this.operator, tag);
    this.out.sideOutput?.(tagId, value, timestamp);
  }

  /** Emits what the function returned, if that is an iterable. */
  finish(returned: unknown): void {
    if (returned !== undefined && returned !== null) this.collectAll(returned);
    this.isActive = false;
  }

  private collectAll(returned: NonNullable<unknown>): void {
    if (typeof returned === 'string') throw this.invalidResult('a string. Wrap it in an array.');
    // Anything else is the stray value of an arrow such as `(n, out) => n > 0 && out.collect(n)`.
    if (typeof returned !== 'object') return;
    if (Symbol.iterator in returned) {
      for (const value of returned as Iterable<R>) {
        this.collect(value);
        if (this.task.isClosed) break;
      }
    } else if ('then' in returned || 'subscribe' in returned || Symbol.asyncIterator in returned) {
      throw this.invalidResult('an asynchronous result. Use asyncMap for asynchronous work.');
    } else {
      throw this.invalidResult('an object that is not iterable. Pass it to out.collect.');
    }
  }

  private invalidResult(what: string): DataStreamError {
    return new DataStreamError('INVALID_RESULT', this.operator, `the function returned ${what}`);
  }

  private usedTooLate(): DataStreamError {
    const message = 'output came after the function returned. Use asyncMap for asynchronous work.';
    const error = new DataStreamError('INVALID_STATE', this.operator, message);
    this.task.fail(error);
    return error;
  }
}
