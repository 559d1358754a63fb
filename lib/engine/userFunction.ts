import { invalidArgument } from './arguments';
import { Relay, type Sink, type Timestamp } from './Sink';
import type { StreamNode } from './StreamNode';
import type { Task } from './Task';

/** What `open` is told about the place where a function runs. */
export interface RuntimeContext {
  /** The subtask's index from 0, or 0 outside `perSubtask`. */
  readonly subtaskIndex: number;
  /** The number of subtasks, or 1 outside `perSubtask`. */
  readonly parallelism: number;
}

/**
 * The optional life cycle of a function object. Every subscription and subtask calls the object
 * that you passed, not a copy.
 *
 * @example
 * map({ open: () => db.connect(), map: (id: string) => db.find(id), close: () => db.end() });
 */
export interface RichFunction<Context = RuntimeContext> {
  /** Called on subscription, before the first record. */
  open?(context: Context): void;
  /** Called once for each `open` that returned: on completion, error or unsubscription. */
  close?(): void;
}

/** A plain function, or an object that has it as the method `Name`. */
export type UserFunction<Name extends string, Fn, Context = RuntimeContext> =
  Fn | (RichFunction<Context> & { readonly [Method in Name]: Fn });

/** Takes the outputs of a function that may have any number of them. */
export interface Collector<T> {
  /** Emits `value` at once. Valid only until the function that was given the collector returns. */
  collect(value: T): void;
}

/** The callable part of a user function, checked and bound. */
export function methodOf<Name extends string, Fn extends (...args: never[]) => unknown>(
  operator: string,
  name: Name,
  fn: UserFunction<Name, Fn, never>,
): Fn {
  if (typeof fn === 'function') return fn;
  const method: unknown = fn?.[name];
  if (typeof method === 'function') return method.bind(fn) as Fn;
  const expected = `a function, or an object with a ${name} method`;
  throw invalidArgument(operator, 'the function', expected, fn);
}

export function runtimeContext({ subtask }: StreamNode): RuntimeContext {
  return { subtaskIndex: subtask?.index ?? 0, parallelism: subtask?.parallelism ?? 1 };
}

/**
 * Opens a user function for one subscription, and returns the output for its operator to use. That
 * output closes the function ahead of the end, so an error from `close` still reaches subscribers.
 */
export function openFunction<R, Context>(
  fn: object,
  context: Context,
  out: Sink<R>,
  task: Task,
): Sink<R> {
  const rich = fn as RichFunction<Context>;
  rich.open?.(context);
  if (!rich.close) return out;
  const closing = new ClosingSink(out, rich);
  task.onClose(() => closing.close());
  return closing;
}

class ClosingSink<T> extends Relay<Sink<T>> implements Sink<T> {
  private isClosed = false;

  constructor(
    out: Sink<T>,
    private readonly fn: RichFunction<never>,
  ) {
    super(out);
  }

  record(value: T, timestamp: Timestamp): void {
    this.out.record(value, timestamp);
  }

  sideOutput(tagId: string, value: unknown, timestamp: Timestamp): void {
    this.out.sideOutput?.(tagId, value, timestamp);
  }

  override end(): void {
    this.close();
    this.out.end();
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.fn.close?.();
  }
}
