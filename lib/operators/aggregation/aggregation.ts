import type { Observable, OperatorFunction } from 'rxjs';
import type { Aggregator } from '../../aggregators/Aggregator';
import { DataStreamError, unexpectedElement } from '../../engine/DataStreamError';
import type { Sink } from '../../engine/Sink';
import { Stream } from '../../engine/Stream';
import { NODE } from '../../engine/StreamNode';
import type { Task } from '../../engine/Task';
import { openFunction, runtimeContext } from '../../engine/userFunction';
import { isPane, type Pane } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowFunction } from '../../windowing/WindowFunction';
import { chainGroups } from '../keyed/chainGroups';
import { isKeyedStream } from '../keyed/KeyedStream';
import { foldPane, overPanes } from '../window/overPanes';
import { isWindowedStream } from '../window/WindowedStream';
import {
  ExpiringAggregation,
  lifetimeOf,
  type Lifetime,
  type RollingOptions,
} from './ExpiringAggregation';
import { RollingAggregation } from './RollingAggregation';

/** What `reduce`, `sum`, `aggregate` and their kin each come down to. */
export interface Aggregation<T> {
  readonly name: string;
  readonly aggregator: Aggregator<T, unknown, unknown>;
  /** Whether a result comes with its key and window, or bare. */
  readonly isLabelled?: boolean;
  /** Whether partial results may be merged only where Flink merges them: in sessions. */
  readonly foldsInOrder?: boolean;
  /** The user's function, which may need opening and closing. */
  readonly fn?: object;
}

/** Defines an operator that rolls over key groups and folds panes. */
export function aggregation<T, R>(
  spec: Aggregation<T>,
  options: RollingOptions = {},
): OperatorFunction<unknown, R> {
  const { name, aggregator, isLabelled = false, fn = {} } = spec;
  const lifetime = lifetimeOf(name, options);
  return (source) => {
    if (isWindowedStream(source)) {
      if (lifetime) throw ttlAfterWindow(name);
      return overPanes(name, source, (out: Sink<R>, task, node) =>
        paneFunction(spec, openFunction(fn, runtimeContext(node), out, task)),
      );
    }
    const stream: Stream<R> = new Stream({ name, inputs: [source] }, (sink, task) => {
      const out = openFunction(fn, runtimeContext(stream[NODE]), sink, task);
      if (lifetime) return chainExpiring(spec, lifetime, source, out, task);
      if (!isKeyedStream<unknown, T>(source)) return chainUnfused(spec, source, out, task);
      const rolling = new RollingAggregation(out, aggregator, isLabelled);
      task.gauge('keys', () => rolling.keyCount);
      task.keep(rolling);
      source.openKeyed(rolling, task);
    });
    return stream;
  };
}

/** The definition, for when another operator stands between us and `keyBy` or `window`. */
function chainUnfused<T>(
  spec: Aggregation<T>,
  source: Observable<unknown>,
  out: Sink<unknown>,
  task: Task,
): void {
  const { name, aggregator, isLabelled = false } = spec;
  const fn = paneFunction(spec, out);
  chainGroups<unknown, T>(source, out, task, {
    openGroup(key) {
      checkUnsaved(name, task);
      const scan = new RollingAggregation(out, aggregator, isLabelled);
      return (value, timestamp) => scan.record(value, timestamp, key);
    },
    onOther(element, timestamp) {
      if (isPane(element)) return foldPane(fn, element as Pane<unknown, T>, timestamp);
      throw unexpectedElement(name, element, `Put keyBy, window or windowAll before ${name}.`);
    },
  });
}

function chainExpiring<T>(
  { name, aggregator, isLabelled = false }: Aggregation<T>,
  lifetime: Lifetime,
  source: Observable<unknown>,
  out: Sink<unknown>,
  task: Task,
): void {
  const rolling = new ExpiringAggregation(out, aggregator, isLabelled, lifetime, task);
  if (isKeyedStream<unknown, T>(source)) return source.openKeyed(rolling, task);
  let groups = 0;
  chainGroups<unknown, T>(source, rolling, task, {
    openGroup(key) {
      checkUnsaved(name, task);
      const group = groups++;
      return (value, timestamp) => rolling.record(value, timestamp, key, group);
    },
    onOther(element) {
      if (isPane(element)) throw ttlAfterWindow(name);
      throw unexpectedElement(name, element, `Put keyBy before ${name}.`);
    },
  });
}

/** Only a fused `keyBy` has one state per key. Groups come and go, and may share a key. */
function checkUnsaved(operator: string, task: Task): void {
  if (!task.isCheckpointed) return;
  const message = `key groups cannot be saved. Put keyBy directly before ${operator}.`;
  throw new DataStreamError('NOT_CHECKPOINTABLE', operator, message);
}

function ttlAfterWindow(operator: string): Error {
  const message =
    'ttl is for use directly after keyBy. A window frees its own state, so leave it out.';
  return new DataStreamError('INVALID_ARGUMENT', operator, message);
}

function paneFunction<T>(
  { aggregator, isLabelled, foldsInOrder }: Aggregation<T>,
  out: Sink<unknown>,
): WindowFunction<unknown, T, TimeWindow> {
  return {
    aggregator,
    mergesFreely: aggregator.merge !== undefined && !foldsInOrder,
    out,
    emit(value, { key, window, firing }, timestamp) {
      if (isLabelled) out.record({ key, window, value, firing }, timestamp);
      // An evictor can leave no record to reduce.
      else if (value !== undefined) out.record(value, timestamp);
    },
  };
}
