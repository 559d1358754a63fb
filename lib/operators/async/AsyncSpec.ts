import type { SchedulerLike } from 'rxjs';
import {
  checkCount,
  checkFlag,
  checkFunction,
  checkOptions,
  invalidArgument,
} from '../../engine/arguments';
import { MAX_BUFFERED } from '../../engine/limits';
import { schedulerOf, type SchedulerOption } from '../../time/Alarm';
import { nonNegativeMillis, type Duration } from '../../time/Duration';
import type { AsyncContext, AsyncFunction, Outcome } from './Attempt';

const NAME = 'asyncMap';

/** When `asyncMap` calls its function again for the same record. */
export interface RetryOptions<R = unknown> {
  /** The most calls after the first. The outcome of the last one stands. */
  readonly count: number;
  /** The wait before a retry, or a function of the retry's number, from 1. Defaults to 0. */
  readonly delay?: Duration | ((retry: number) => Duration);
  /** Which errors are retried. By default all are. */
  readonly ifError?: (error: unknown) => boolean;
  /** Which results are retried. By default none are. A promise gives a list of one. */
  readonly ifResults?: (results: readonly R[]) => boolean;
}

/** The options of `asyncMap`. */
export interface AsyncMapOptions<T, R = unknown, Fallback = unknown> extends SchedulerOption {
  /** With `false`, results between two watermarks leave as they finish. Defaults to `true`. */
  readonly ordered?: boolean;
  /** The most records that are being called or wait to leave. Defaults to 100. */
  readonly capacity?: number;
  /** The time for a record from its first call, retries included. The default, 0, is no limit. */
  readonly timeout?: Duration;
  /** Gives the result of a record that timed out, in place of a `TIMEOUT` error. */
  readonly onTimeout?: (value: T, context: AsyncContext) => Fallback;
  /** How failed calls are repeated. A number is the `count`. */
  readonly retry?: number | RetryOptions<R>;
}

/** The arguments of `asyncMap`, checked and with defaults filled in. */
export interface AsyncSpec<T> {
  readonly fn: AsyncFunction<T>;
  readonly isOrdered: boolean;
  readonly capacity: number;
  /** `Infinity` for none. */
  readonly timeoutMillis: number;
  readonly onTimeout: AsyncFunction<T> | undefined;
  /** The milliseconds until retry number `retry`, or `undefined` if the outcome stands. */
  readonly retryDelay: (outcome: Outcome, retry: number) => number | undefined;
  readonly scheduler: SchedulerLike;
}

export function asyncSpec<T>(fn: AsyncFunction<T>, options: AsyncMapOptions<T>): AsyncSpec<T> {
  checkOptions(NAME, options, [
    'ordered',
    'capacity',
    'timeout',
    'onTimeout',
    'retry',
    'scheduler',
  ]);
  const { ordered = true, capacity = 100, timeout = 0, onTimeout, retry = 0 } = options;
  checkFlag(NAME, 'ordered', ordered);
  checkCount(NAME, 'capacity', capacity, MAX_BUFFERED);
  const timeoutMillis = wholeMillis('timeout', timeout) || Infinity;
  if (onTimeout !== undefined) {
    checkFunction(NAME, 'onTimeout', onTimeout);
    if (timeoutMillis === Infinity) {
      throw invalidArgument(NAME, 'timeout', 'above 0 when onTimeout is given', options.timeout);
    }
  }
  return {
    fn,
    isOrdered: ordered,
    capacity,
    timeoutMillis,
    onTimeout,
    retryDelay: retryPolicy(typeof retry === 'number' ? { count: retry } : retry),
    scheduler: schedulerOf(NAME, options),
  };
}

function retryPolicy(options: RetryOptions): AsyncSpec<unknown>['retryDelay'] {
  checkOptions(NAME, options, ['count', 'delay', 'ifError', 'ifResults']);
  const { count, delay = 0, ifError = () => true, ifResults = () => false } = options;
  if (count !== 0) checkCount(NAME, 'the retry count', count);
  if (typeof delay !== 'function') wholeMillis('the retry delay', delay);
  checkFunction(NAME, 'ifError', ifError);
  checkFunction(NAME, 'ifResults', ifResults);
  return (outcome, retry) => {
    if (retry > count) return undefined;
    if (!('error' in outcome ? ifError(outcome.error) : ifResults(outcome.results)))
      return undefined;
    return wholeMillis('the retry delay', typeof delay === 'function' ? delay(retry) : delay);
  };
}

function wholeMillis(name: string, duration: Duration): number {
  return Math.ceil(nonNegativeMillis(NAME, name, duration));
}
